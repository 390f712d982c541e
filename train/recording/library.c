#include "recording/library.h"

#include <dlfcn.h>

void *library_load(const char *path, const char *soname, const char *package) {
    void *library = dlopen(soname, RTLD_LAZY);
    if (!library) {
        fail("%s: to read it, install the package %s (%s)", path, package, dlerror());
    }
    return library;
}

void *library_symbol(void *library, const char *name) {
    void *symbol = dlsym(library, name);
    if (!symbol) {
        fail("%s; build kerf again for this version of the library", dlerror());
    }
    return symbol;
}

void library_refuse(const char *path, const char *kind, const char *package) {
    fail("%s: is %s file, and this kerf was built without its library; install the package %s and "
         "build again",
         path, kind, package);
}
