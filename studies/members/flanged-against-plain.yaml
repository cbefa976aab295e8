# Section 4.3 of the cruciform paper: three flanged cruciforms and their plain counterparts.
# The paper prints W10x50 and W10x26. There is no W10x50, and its tees and plates are those of W16s.
base:
  member: {type: cruciform, length: 10 ft, depth: 16 in, thickness: 0.585 in}
  steel: {fy: 36 ksi, fu: 58 ksi, E: 29000 ksi}
  imperfections: {local: +1/200, member: +1/1000, twist: +1/1000}
  mesh: {preset: draft}
analyses: [design, buckle, run]
modes: 3
vary:
  section:
    W16x100 + 2 WT8x50:
      member: {type: flanged-cruciform, section: W16X100, tees: WT8X50}
    W16x50 + 2 WT8x25:
      member: {type: flanged-cruciform, section: W16X50, tees: WT8X25}
    W16x26 + 2 WT8x13:
      member: {type: flanged-cruciform, section: W16X26, tees: WT8X13}
    16 x 0.585 in: {member.thickness: 0.585 in}
    16 x 0.38 in: {member.thickness: 0.38 in}
    16 x 0.25 in: {member.thickness: 0.25 in}
  member.length: [10 ft, 20 ft, 30 ft, 40 ft]
