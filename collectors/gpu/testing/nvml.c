/* A stand-in for NVML with one card, at 0000:01:00.0. Tests set the variables that start with `test_`. */
#include <string.h>

typedef struct { unsigned int gpu, memory; } Utilization;
typedef struct { unsigned long long total, free, used; } Memory;
typedef struct { unsigned int version; unsigned long long total, reserved, free, used; } MemoryV2;

enum { SUCCESS, UNINITIALIZED, INVALID_ARGUMENT, NOT_SUPPORTED, NOT_FOUND = 6, GPU_IS_LOST = 15, WRONG_VERSION = 25 };
#define MIB (1ULL << 20)

/* `test_status` is what every question about the card returns. */
int test_percent = 37, test_status, test_users, test_calls;
static int card;

static int check(void *device) {
  test_calls++;
  return !test_users ? UNINITIALIZED : device != &card ? INVALID_ARGUMENT : test_status;
}

int nvmlInit_v2(void) {
  /* As deep a stack as a thread may use. */
  volatile char frame[1 << 20];
  for (unsigned at = sizeof frame; at > 0; at -= 1024) frame[at - 1] = 0;
  test_calls++;
  test_users++;
  return SUCCESS;
}

int nvmlShutdown(void) {
  test_users--;
  return SUCCESS;
}

const char *nvmlErrorString(int status) { return status == GPU_IS_LOST ? "GPU is lost" : "Unknown Error"; }

int nvmlDeviceGetHandleByPciBusId_v2(const char *address, void **device) {
  *device = &card;
  return !test_users ? UNINITIALIZED : strcmp(address, "0000:01:00.0") ? NOT_FOUND : SUCCESS;
}

int nvmlDeviceGetName(void *device, char *name, unsigned int length) {
  strncpy(name, "NVIDIA GeForce RTX 4060", length);
  return check(device);
}

int nvmlDeviceGetUtilizationRates(void *device, Utilization *rates) {
  *rates = (Utilization){test_percent, 99};
  return check(device);
}

int nvmlDeviceGetMemoryInfo(void *device, Memory *memory) {
  *memory = (Memory){8192 * MIB, 2816 * MIB, 5376 * MIB};
  return check(device);
}

int nvmlDeviceGetMemoryInfo_v2(void *device, MemoryV2 *memory) {
  if (memory->version != (sizeof *memory | 2 << 24)) return WRONG_VERSION;
  *memory = (MemoryV2){memory->version, 8192 * MIB, 256 * MIB, 2816 * MIB, 5120 * MIB};
  return check(device);
}

int nvmlDeviceGetTemperature(void *device, int sensor, unsigned int *celsius) {
  *celsius = 61;
  return sensor ? INVALID_ARGUMENT : check(device);
}
