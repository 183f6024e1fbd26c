// queueDay holds the day's mean service time, the work ahead of the next customer, and the waits so far.

fn problemBegin() {}

fn problemStep(step: u32) {
  let exponential = -log(max(1.0 - row[0], select(0x1p-24, 0x1p-53, FLOAT64)));
  if (step == 0u) {
    for (var pace = 0u; pace < QUEUE_PACES; pace++) { // unroll
      queueDay[0] = select(queueDay[0], queueServiceMean(pace), row[0] >= queueThreshold(pace));
    }
  } else if ((step & 1u) == 1u) {
    queueDay[1] += queueDay[0] * exponential;
  } else {
    queueDay[1] = max(queueDay[1] - queueArrivalMean * exponential, 0.0);
    queueDay[2] += queueDay[1];
  }
}

fn problemFinish() {
  result[0] = queueDay[2] / queueCustomers;
}
