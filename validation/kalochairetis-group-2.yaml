# Tested by Kalochairetis, Gantes and Lignos. The test load and each input's origin: kalochairetis.toml.
name: Group 2
member:
  type: laced
  length: 2020
  chord: UNP60
  arrangement: tip-to-tip
  width: 218
  lacing:
    pattern: single
    bar: {leg: 25, thickness: 3}
    advance: 100
    joint: welded
    posts: ends
steel: {fy: 338, fu: 435, E: 210000}
supports:
  bottom: {ex: 100, ez: 162.5}
  top: {ex: 100, ez: 162.5}
  brace: y
imperfections:
  local: +1/200
  member: +1/1000
  chord: +1/1000
  lacing: +1/1000
  direction: x
  residual_stress: beyer
