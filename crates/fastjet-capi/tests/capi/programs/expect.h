// Checks that end the program at the first failure.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXPECT(condition) expect(condition, __LINE__)
#define OK(call) EXPECT((call) == FJRS_OK)
#define FAILS(call, status, words) EXPECT((call) == (status) && strstr(fjrs_last_error(), words))
#define NEAR(a, b) EXPECT(fabs((a) - (b)) < 1e-9)

static void expect(bool holds, int line) {
    if (holds) return;
    fprintf(stderr, "line %d failed; the last error is \"%s\"\n", line, fjrs_last_error());
    exit(1);
}
