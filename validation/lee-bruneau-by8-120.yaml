# Tested by Lee and Bruneau. The test load and each input's origin: lee-bruneau.toml.
name: By8-120
member:
  type: laced
  length: 5035
  chord:
    angle: {leg: 25, t: 3.2}
    plate: {h: 121, t: 3.3, steel: {fy: 323, fu: 384}}
  arrangement: back-to-back
  width: 121
  lacing:
    pattern: single
    bar: {width: 19, thickness: 3.2}
    advance: 54
    joint: riveted
    steel: {fy: 323, fu: 384}
  tie_plates: {length: 495, thickness: 9.5, steel: {fy: 253, fu: 349}}
steel: {fy: 361, fu: 475, E: 200000}
supports:
  bottom: {rotation: pinned}
  top: {rotation: pinned}
imperfections:
  local: +1/200
  member: +1/1000
  chord: +1/1000
  lacing: +1/1000
  direction: x
  residual_stress: beyer
