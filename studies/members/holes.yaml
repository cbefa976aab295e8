# Round holes that shrink towards the closed box.
base: ../../examples/perforated.yaml
set:
  mesh.preset: draft
  imperfections: {local: +1/200, member: +1/1000}
analyses: [design, buckle, run]
modes: 1
vary:
  hole:
    200 mm: {member.cover.hole: {width: 200}}
    100 mm: {member.cover.hole: {width: 100}}
    50 mm: {member.cover.hole: {width: 50}}
    20 mm: {member.cover.hole: {width: 20}}
    5 mm: {member.cover.hole: {width: 5}}
    closed box: {member.cover: {thickness: 10}}
