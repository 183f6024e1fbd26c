fn forwardGrowth(step: u32, asset: u32) -> f32 {
  if (GROWTH_CURVED) { return growthAt(step * ASSETS + asset); }
  return growthRate(asset) * stepTime(step);
}
