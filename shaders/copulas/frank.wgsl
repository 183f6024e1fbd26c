fn copulaScore(logT: f32) -> f32 {
  let size = abs(copulaTheta);
  // |theta| (1 - u) = log((1 + exp(m + |theta|)) / (1 + exp(m))), and u is the same at -m - |theta|.
  let m = logOddsOfLog(logT) + min(copulaTheta, 0.0);
  return scoreOfTail(softplus(copulaLogRange - softplus(max(-m, m + size))) / size, m < -0.5 * size);
}
