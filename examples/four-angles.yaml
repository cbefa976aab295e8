# A post of four angles, laced on all four sides.
member:
  type: built-up
  length: 9 m
  angles: L100x100x10
  arrangement: box
  width: 400
  depth: 300
  faces:
    all:
      lacing: {pattern: single, bar: {width: 60, thickness: 8}, angle: 60}
      tie_plates: {length: 300, thickness: 8}
steel: {fy: 235, fu: 360, E: 210000}
