// Forward Euler as a plain loop, in single precision, with denormals flushed. The compiler is told the sizes
// (NX, NY, NZ), PERIODIC, UPDATES, and for each of FIELDS its NAME, DIFFUSION, KEPT share and reaction TERM.
#include <stdio.h>
#include <time.h>
#ifdef __SSE__
#include <pmmintrin.h>
#endif

// Rows start on a cache line, and have ghost sites on both sides.
enum { MARGIN = 16, WIDTH = (NX + 2 * MARGIN) / MARGIN * MARGIN, DEEP = NZ > 1 };
typedef float Lattice[NZ + 2 * DEEP][NY + 2][WIDTH];
static _Alignas(64) Lattice buffers[2][FIELDS];

#define AT(c, x, y, z) c[(z) + DEEP][(y) + 1][(x) + MARGIN]
#define EACH(i, n) for (int i = 0; i < (n); i++)
#define BEFORE(n) (PERIODIC ? (n) - 1 : 0)
#define AFTER(n) (PERIODIC ? 0 : (n) - 1)

static void fill_ghosts(Lattice c) {
  EACH(z, NZ) EACH(y, NY) AT(c, -1, y, z) = AT(c, BEFORE(NX), y, z), AT(c, NX, y, z) = AT(c, AFTER(NX), y, z);
  EACH(z, NZ) EACH(x, NX) AT(c, x, -1, z) = AT(c, x, BEFORE(NY), z), AT(c, x, NY, z) = AT(c, x, AFTER(NY), z);
#if NZ > 1
  EACH(y, NY) EACH(x, NX) AT(c, x, y, -1) = AT(c, x, y, BEFORE(NZ)), AT(c, x, y, NZ) = AT(c, x, y, AFTER(NZ));
#endif
}

static inline float diffused(Lattice c, int x, int y, int z, float kept, float diffusion) {
  float around = AT(c, x - 1, y, z) + AT(c, x + 1, y, z) + AT(c, x, y - 1, z) + AT(c, x, y + 1, z);
  if (DEEP) around += AT(c, x, y, z - DEEP) + AT(c, x, y, z + DEEP);
  return (kept - (4 + 2 * DEEP) * diffusion) * AT(c, x, y, z) + diffusion * around;
}

static void update(Lattice *restrict old, Lattice *restrict next) {
  EACH(field, FIELDS) fill_ghosts(old[field]);
  EACH(z, NZ) EACH(y, NY) EACH(x, NX) {
#if FIELDS == 1
    AT(next[0], x, y, z) = diffused(old[0], x, y, z, KEPT0, DIFFUSION0);
#else
    const float NAME0 = AT(old[0], x, y, z), NAME1 = AT(old[1], x, y, z);
    AT(next[0], x, y, z) = diffused(old[0], x, y, z, KEPT0, DIFFUSION0) + (float)(TERM0);
    AT(next[1], x, y, z) = diffused(old[1], x, y, z, KEPT1, DIFFUSION1) + (float)(TERM1);
#endif
  }
}

static int transfer(Lattice c, const char *name, int writing) {
  char path[256];
  snprintf(path, sizeof path, "%s.%s", name, writing ? "out" : "in");
  FILE *file = fopen(path, writing ? "wb" : "rb");
  if (!file) return 0;
  size_t moved = 0;
  EACH(z, NZ) EACH(y, NY) {
    float *row = &AT(c, 0, y, z);
    moved += writing ? fwrite(row, sizeof *row, NX, file) : fread(row, sizeof *row, NX, file);
  }
  return fclose(file) == 0 && moved == (size_t)NX * NY * NZ;
}

static double seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec + 1e-9 * now.tv_nsec;
}

// The arguments are the fields' names.
int main(int count, char **words) {
#ifdef __SSE__
  _mm_setcsr(_mm_getcsr() | _MM_FLUSH_ZERO_ON | _MM_DENORMALS_ZERO_ON);
#endif
  if (count != FIELDS + 1) return 1;
  EACH(field, FIELDS) if (!transfer(buffers[0][field], words[field + 1], 0)) return 1;
  for (int round = 0, current = 0; getchar() != EOF; round++) {
    const double began = seconds();
    EACH(i, UPDATES) update(buffers[current], buffers[!current]), current = !current;
    const double took = seconds() - began;
    if (round == 0) EACH(field, FIELDS) if (!transfer(buffers[current][field], words[field + 1], 1)) return 1;
    printf("round took %.9f\n", took);
    fflush(stdout);
  }
  return 0;
}
