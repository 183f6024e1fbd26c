fn forwardGrowth(step: u32, asset: u32) -> f32 {
  return growthRate(asset) * stepTime(step);
}
