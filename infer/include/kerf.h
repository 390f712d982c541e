#define KERF_VERSION "1.0.0"
