# What the thesis's columns share. The tables give each its chord, width, lacing and tie plates.
member:
  type: laced
  slenderness: 1.0
  chord: {h: 381, b: 86.4, tw: 10.2, tf: 16.5}
  arrangement: tip-to-tip
  width: 400
  lacing:
    pattern: double
    bar: {width: 60, thickness: 10}
    angle: 45
    joint: riveted
steel: {fy: 230, fu: 410, E: 200000}
# Signed, as the thesis solved one shape of each column.
imperfections: {local: +1/200, member: +1/1000, chord: +1/1000, lacing: +1/1000}
