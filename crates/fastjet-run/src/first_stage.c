// The library that fastjet-rs-run preloads. It takes the place of the one function through which all
// of FastJet's clustering passes, finds the function that it has hidden, and loads the second stage.
//
// Every process of a job gets it, so it needs only libc and does nothing until the first clustering.
// A Rust library would bring the system's libgcc_s along, ahead of a newer one that a program needs.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <limits.h>
#include <link.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define ENTRY "_ZN7fastjet15ClusterSequence29_initialise_and_run_no_decantEv"
#define SECOND_STAGE "libfastjet_rs_run.so"

typedef void Cluster(void *sequence);
Cluster entry __asm__(ENTRY);

// Where the sequences of one class go. A process can hold several copies of FastJet.
struct route {
    const void *vtable;
    Cluster *original;
    // The second stage's view of that copy, or null if it is left alone.
    const void *fastjet;
    void (*run)(const void *fastjet, void *sequence);
    const struct route *next;
};

// The library that holds `address`, or null for the program itself. It then stays loaded.
static void *library_of(const void *address) {
    Dl_info info;
    struct link_map *map;
    if (!dladdr1(address, &info, (void **)&map, RTLD_DL_LINKMAP) || !*map->l_name) return NULL;
    return dlopen(map->l_name, RTLD_LAZY | RTLD_NOLOAD);
}

// The function in `library` or in what that depends on.
static Cluster *original_in(void *library) {
    Cluster *found = library ? dlsym(library, ENTRY) : NULL;
    return found == entry ? NULL : found;
}

static Cluster *original_in_any_library(void) {
    for (const struct link_map *map = _r_debug.r_map; map; map = map->l_next) {
        Cluster *found = *map->l_name ? original_in(dlopen(map->l_name, RTLD_LAZY | RTLD_NOLOAD)) : NULL;
        if (found) return found;
    }
    return NULL;
}

// What the call would have reached. RTLD_NEXT alone would miss a FastJet that Python has loaded.
static Cluster *original_for(const void *vtable) {
    void *home = library_of(vtable);
    Cluster *local = original_in(home);
    if (local && library_of(local) == home) return local;
    Cluster *global = dlsym(RTLD_NEXT, ENTRY);
    return global ? global : local ? local : original_in_any_library();
}

// It lies beside this library. $ORIGIN would name the directory of a sanitizer that wraps dlopen.
static void *second_stage(void) {
    Dl_info self;
    const char *slash = dladdr(second_stage, &self) ? strrchr(self.dli_fname, '/') : NULL;
    if (!slash) return dlopen(SECOND_STAGE, RTLD_NOW);
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%.*s/" SECOND_STAGE, (int)(slash - self.dli_fname), self.dli_fname);
    return dlopen(path, RTLD_NOW);
}

static struct route route_for(const void *vtable) {
    struct route route = {.vtable = vtable, .original = original_for(vtable)};
    if (!route.original) {
        // The dynamic linker would have ended the program in the same way.
        fputs("symbol lookup error: undefined symbol: " ENTRY "\n", stderr);
        _Exit(127);
    }
    void *library = library_of(route.original), *stage = second_stage();
    const void *(*recognise)(void *, Cluster *) = stage ? dlsym(stage, "fastjet_rs_recognise") : NULL;
    route.run = recognise ? dlsym(stage, "fastjet_rs_run") : NULL;

    static atomic_flag has_said = ATOMIC_FLAG_INIT;
    if (route.run) {
        route.fastjet = recognise(library, route.original);
    } else if (!atomic_flag_test_and_set(&has_said)) {
        fprintf(stderr, "fastjet-rs-run: FastJet does its own clustering, because of %s\n", dlerror());
    }
    // Our failed look-ups are not for the program to find.
    dlerror();
    return route;
}

// The list only grows, and takes no lock, which a fork could leave held.
static struct route route_of(const void *vtable) {
    static _Atomic(const struct route *) routes;
    for (const struct route *known = routes; known; known = known->next) {
        if (known->vtable == vtable) return *known;
    }
    const struct route route = route_for(vtable);
    struct route *kept = malloc(sizeof route);
    if (kept) {
        *kept = route;
        while (!atomic_compare_exchange_weak(&routes, &kept->next, kept)) {}
    }
    return route;
}

void entry(void *sequence) {
    const void *vtable;
    memcpy(&vtable, sequence, sizeof vtable);
    const struct route route = route_of(vtable);
    if (route.fastjet) {
        route.run(route.fastjet, sequence);
    } else {
        route.original(sequence);
    }
}
