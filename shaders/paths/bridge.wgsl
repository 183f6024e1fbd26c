// Levels wait in places of `bridgeLevels`; the place 0 holds time 0's. Some nodes are drawn before the first step, and
// then one a step, into the place of the date that has just been read.

struct Node {
  place: u32,
  left: u32,
  right: u32,
  share: f32,
  deviation: f32,
}

// The places are 11 bits each of two mantissas.
fn nodeAt(index: u32) -> Node {
  let packed = bridgeNodes(index);
  let ends = lowBits(packed.y);
  return Node(lowBits(packed.x), ends & 2047u, ends >> 11u, packed.z, packed.w);
}

fn drawLevel(node: Node, j: u32, normal: f32) {
  let start = bridgeLevels[node.left + j];
  bridgeLevels[node.place + j] = start + node.share * (bridgeLevels[node.right + j] - start) + node.deviation * normal;
}

fn pathBegin() {
  var draw = 0u;
  var index = 0u;
  loop {
    let j = draw - index * WIDTH;
    drawLevel(nodeAt(index), j, leadingNormal(draw));
    continuing {
      draw++;
      index += u32(j + 1u == WIDTH);
      break if index >= bridgeLead;
    }
  }
}

fn pathStep(step: u32) {
  let node = nodeAt(bridgeLead + step);
  // The last steps have no node, and a deviation of 0. Repeating the last draws saves a branch.
  let first = u32(min(i32(bridgeLead + step), i32(stepCount) - 1)) * WIDTH;
  drawRow(first, true);
  for (var j = 0u; j < WIDTH; j++) { // unroll
    motion[j] = bridgeLevels[node.place + j];
    drawLevel(node, j, drawnNormal(first, j));
  }
}
