// The inverse of the correlation, times the assets' own factors.
var<private> whitened: array<f32, ASSETS>;

fn whiten() {
  for (var i = 0u; i < ASSETS; i++) { // unroll
    var total = 0.0;
    for (var j = 0u; j < ASSETS; j++) { // unroll
      total += inverseCorrelation(i * ASSETS + j) * row[j];
    }
    whitened[i] = total;
  }
}
