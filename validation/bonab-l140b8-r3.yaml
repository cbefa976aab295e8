# Tested by Bonab, Hashemi and Hosseini. The test load and each input's origin: bonab.toml.
name: L140B8(R3)
member:
  type: laced
  length: 1400
  chord: UNP60
  arrangement: back-to-back
  width: 80
  lacing:
    pattern: single
    bar: {width: 10, thickness: 3}
    advance: 28
    joint: welded
steel: {fy: 278, fu: 405, E: 200000}
supports:
  bottom: {ez: 140}
  top: {ez: 140}
  brace: y
imperfections:
  local: +1/200
  member: +1/1000
  chord: +1/1000
  lacing: +1/1000
  direction: x
  residual_stress: beyer
