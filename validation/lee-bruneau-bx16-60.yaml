# Tested by Lee and Bruneau. The test load and each input's origin: lee-bruneau.toml.
name: Bx16-60
member:
  type: laced
  length: 2432
  chord:
    angle: {leg: 51, t: 3.2}
    plate: {h: 105, t: 3.3, steel: {fy: 323, fu: 384}}
  arrangement: back-to-back
  width: 165
  lacing:
    pattern: single
    bar: {width: 24, thickness: 3.2}
    advance: 66.5
    joint: riveted
    steel: {fy: 323, fu: 384}
  tie_plates: {length: 527, thickness: 9.5, steel: {fy: 253, fu: 349}}
steel: {fy: 352, fu: 470, E: 200000}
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
