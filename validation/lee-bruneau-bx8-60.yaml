# Tested by Lee and Bruneau. The test load and each input's origin: lee-bruneau.toml.
name: Bx8-60
member:
  type: laced
  length: 1759
  chord:
    angle: {leg: 25, t: 3.2}
    plate: {h: 76, t: 3.3, steel: {fy: 323, fu: 384}}
  arrangement: back-to-back
  width: 114
  lacing:
    pattern: single
    bar: {width: 19, thickness: 3.2}
    advance: 51
    joint: riveted
    steel: {fy: 323, fu: 384}
  tie_plates: {length: 394, thickness: 9.5, steel: {fy: 253, fu: 349}}
steel: {fy: 361, fu: 475, E: 200000}
supports:
  bottom: {rotation: pinned}
  top: {rotation: pinned}
imperfections:
  local: +1/200
  member: +1/1000
  chord: +1/1000
  lacing: +1/1000
  direction: y
  residual_stress: beyer
