#include <stdio.h>
#include <stdlib.h>

static void swap(long *a, long *b) {
  long first = *a;
  *a = *b;
  *b = first;
}

static long partition(long *items, long count) {
  long *last = &items[count - 1], below = 0;
  swap(&items[count / 2], last);
  long pivot = *last;
  for (long next = 0; next < count - 1; ++next)
    if (items[next] < pivot)
      swap(&items[next], &items[below++]);
  swap(&items[below], last);
  return below;
}

static void sort(long *items, long count) {
  if (count < 2)
    return;
  long middle = partition(items, count);
  sort(items, middle);
  sort(items + middle + 1, count - middle - 1);
}

int main(void) {
  const long count = 4000000;
  long *items = malloc(count * sizeof(long));
  unsigned long seed = 1;
  for (long i = 0; i < count; ++i) {
    seed = seed * 6364136223846793005 + 1442695040888963407;
    items[i] = (long)(seed >> 20);
  }
  sort(items, count);
  printf("%ld\n", items[count / 2]);
  free(items);
}
