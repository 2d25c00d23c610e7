long square(long n);
long relay(long n) { return square(n) + 1; }
