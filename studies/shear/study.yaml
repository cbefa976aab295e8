# Thesis 4.3.5: the shear in double and single lacing. 260 columns at 8 lengths.
name: shear
base: ../column.yaml
# Chapter 4 has imperfections of its own (4.3.2): twice the member's bow, and no other bow.
set:
  imperfections: {local: +1/200, member: +1/500, chord: 0, lacing: 0, direction: x}
table: columns.csv
labels: [section, bars]
vary:
  member.slenderness: [0.25, 0.5, 0.75, 1.0, 1.25, 1.5, 1.75, 2.0]
analyses: [run, design]
