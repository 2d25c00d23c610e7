#include "beam.h"

#include <stdio.h>

int main(void) { puts(plan_beam_describe()); }
