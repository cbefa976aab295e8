# Parent's method beside the shell model, from the open channel to the tube. The pitch is 10 in.
base: ../../examples/periodically-closed.yaml
set:
  mesh.preset: standard
  member.length: 30 in
  imperfections: {local: +1/200, twist: +1/1000}
analyses: [design, buckle, run]
modes: 1
vary:
  section:
    square: {}
    slender: {member.chord.tw: 0.04 in, member.chord.tf: 0.04 in, member.closure.thickness: 0.04 in}
  member.closure.length: [0, 0.5 in, 1.5 in, 3 in, 5 in, 7.5 in, 10 in]
  imperfections.member: [+1/1000, -1/1000]
