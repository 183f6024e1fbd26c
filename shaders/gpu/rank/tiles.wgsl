// import gpu/rank/bitonic
// The rounds of the bitonic sort whose distances are under 1,024, in workgroup memory: 8.5 KiB for a tile of pairs.
// That saves most passes over the buffer where barriers are cheap. Segments are whole tiles, so every invocation works.

const TILE_BITS = 10u;

var<workgroup> tile: array<vec2u, 1088>;

// An invocation's 16 pairs would start in the same bank of memory as every other's. A gap after each 16 spreads them.
fn padded(position: u32) -> u32 {
  return position + (position >> 4u);
}

// The rounds of a stage that fall within the tile at `origin`, four at a time.
fn mergeTile(origin: u32, own: u32, stage: u32) {
  for (var above = i32(min(stage, TILE_BITS)); above > 0; above -= 4) {
    let stride = 1u << u32(max(above - 4, 0));
    let below = own & (stride - 1u);
    let position = 16u * (own - below) + below;
    let flip = flipOf(origin + position, stage);
    workgroupBarrier();
    for (var i = 0u; i < 16u; i++) { // unroll
      held[i] = tile[padded(position + i * stride)] ^ flip;
    }
    mergeHeld();
    for (var i = 0u; i < 16u; i++) { // unroll
      tile[padded(position + i * stride)] = held[i] ^ flip;
    }
  }
}

fn storeTile(origin: u32, own: u32) {
  workgroupBarrier();
  for (var at = own; at < 1024u; at += 64u) { pairs[origin + at] = tile[padded(at)]; }
}

@compute @workgroup_size(64)
fn sortTiles(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) own: u32) {
  let origin = 16u * launch.first + (group.x << TILE_BITS);
  holdRun(origin + 16u * own);
  for (var i = 0u; i < 16u; i++) { // unroll
    tile[padded(16u * own + i)] = held[i];
  }
  for (var stage = 5u; stage <= TILE_BITS; stage++) { mergeTile(origin, own, stage); }
  storeTile(origin, own);
  countFinished(own);
}

@compute @workgroup_size(64)
fn mergeTiles(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) own: u32) {
  let origin = 16u * launch.first + (group.x << TILE_BITS);
  for (var at = own; at < 1024u; at += 64u) { tile[padded(at)] = pairs[origin + at]; }
  mergeTile(origin, own, launch.stage);
  storeTile(origin, own);
  countFinished(own);
}
