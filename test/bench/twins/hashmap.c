#include <stdio.h>
#include <stdlib.h>

typedef struct Entry {
  long key, value;
  struct Entry *next;
} Entry;
typedef struct {
  long bits;
  Entry **buckets;
} Map;

static long *slot(Map map, long key) {
  Entry **bucket = &map.buckets[key * 0x9e3779b97f4a7c15UL >> (64 - map.bits)];
  for (Entry *entry = *bucket; entry; entry = entry->next)
    if (entry->key == key)
      return &entry->value;
  Entry *entry = malloc(sizeof(Entry));
  *entry = (Entry){key, 0, *bucket};
  *bucket = entry;
  return &entry->value;
}

static void destroy(Map map) {
  for (long index = 0; index < 1L << map.bits; ++index)
    while (map.buckets[index]) {
      Entry *entry = map.buckets[index];
      map.buckets[index] = entry->next;
      free(entry);
    }
  free((void *)map.buckets);
}

int main(void) {
  Map counts = {14, (Entry **)calloc(1 << 14, sizeof(Entry *))};
  for (long n = 0; n < 30000000; ++n)
    ++*slot(counts, n * n % 50021);
  printf("%ld\n", *slot(counts, 4));
  destroy(counts);
}
