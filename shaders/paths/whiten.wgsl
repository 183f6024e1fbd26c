// The inverse of the correlation, times the row.
var<private> whitened: array<f32, WIDTH>;

fn whiten() {
  for (var i = 0u; i < WIDTH; i++) { // unroll
    var total = 0.0;
    for (var j = 0u; j < WIDTH; j++) { // unroll
      total += inverseCorrelation(i * WIDTH + j) * row[j];
    }
    whitened[i] = total;
  }
}
