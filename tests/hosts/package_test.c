/* kerf as a user gets it, in a folder outside the checkout. */
#include "cli/commands.h"
#include "support/nets.h"

#include <unistd.h>

SUITE(hosts_package);

static void need(const char *tools) {
#ifdef __SANITIZE_ADDRESS__
    skip_test("a sanitized build is not one to package");
#endif
    const char *absent =
        shell_ok("for tool in %s; do command -v $tool >&2 || printf '%%s ' $tool; done", tools);
    if (absent[0]) {
        skip_test("absent: %s", absent);
    }
}

/* Into ./prefix, by way of another folder, so that a path fixed at install time would break. */
static void install(void) {
    shell_ok("cmake --install '%s' --prefix \"$PWD/first\" && mv first prefix", KERF_BUILD_DIR);
}

/* `program` is a build of the minimal example. */
static void assert_estimates(const char *program) {
    builder *net = net_with_inputs(2);
    const weighted_sum sum = {1, indices_range(0, 2), (double[]){2, 3}};
    const buffer bytes = net_bytes(net, builder_add_sums(net, &sum, 1));
    write_bytes("sum.kerf", bytes.bytes, bytes.size);
    assert_contains(shell_ok("echo 4 5 | %s sum.kerf", program), "24 ");
}

static bool needs_library(const char *program, const char *library) {
    return strstr(shell_ok("readelf -d %s", program), library) != NULL;
}

static void assert_main_job_runs(const char *root) {
    write_text("mill.yaml", "train: [a.csv]\n"
                            "axes:\n"
                            "  x: {current: iq_x, velocity: v_x}\n"
                            "  y: {current: iq_y, velocity: v_y}\n"
                            "outputs: [F_x, F_y]\n"
                            "model: {kind: linear}\n");
    shell_ok("set -e; kerf=%s/usr/bin/kerf\n"
             "$kerf simulate %s/usr/share/kerf/configs/machines/horizontal.yaml -o a.csv\n"
             "$kerf train mill.yaml -o mill.kerf\n"
             "$kerf run mill.kerf a.csv -o force.csv",
             root, root);
    assert_contains(shell_ok("head -1 force.csv"), "time,F_x,F_y,");
    shell_ok("kerf run mill.kerf a.csv | cmp - force.csv");
}

static bool has_installed_deb;

static void remove_deb(void) {
    if (has_installed_deb) {
        shell_ok("dpkg --purge kerf && test ! -e /usr/bin/kerf");
    }
}

Test(hosts_package, the_deb_runs_the_main_job, .fini = remove_deb) {
    need("cpack dpkg dpkg-shlibdeps file cc pkg-config");
    shell_ok("cpack --config '%s/CPackConfig.cmake' -B \"$PWD\"", KERF_BUILD_DIR);
    shell_ok("mv kerf_" KERF_VERSION "_*.deb kerf.deb && dpkg --extract kerf.deb root");
    shell_ok("test -s root/usr/share/man/man1/kerf.1.gz -a -s root/usr/share/doc/kerf/copyright");
    const char *depends = shell_ok("dpkg --field kerf.deb Depends");
    const char *const libraries[] = {"libc6", "libfann", "libopenblas", "libyaml", "libjansson"};
    for (size_t i = 0; i < COUNT_OF(libraries); i++) {
        assert_contains(depends, libraries[i]);
    }
    cr_assert(!strstr(depends, "-dev"), "%s", depends);

    /* A kerf that the user installed is left alone. */
    if (geteuid() != 0 || shell("dpkg --status kerf || test -e /usr/bin/kerf").status == 0) {
        assert_main_job_runs("root");
        return;
    }
    has_installed_deb = true;
    shell_ok("dpkg --install kerf.deb");
    assert_main_job_runs("");
    shell_ok("cc /usr/share/kerf/hosts/minimal/*.c $(pkg-config --cflags --libs kerf) -o minimal");
    assert_estimates("./minimal");
}

static void assert_documented(const char *page, const command *entry) {
    const char *section = strstr(page, text_format("\n kerf %s %s", entry->name, entry->operands));
    cr_assert(section, "no %s in:\n%s", entry->name, page);
    for (size_t i = 0; i < MOST_OPTIONS && entry->options[i].name; i++) {
        assert_contains(section, entry->options[i].help);
    }
    assert_contains(section, text_copy(entry->example, strcspn(entry->example, "\n")));
}

Test(hosts_package, the_man_page_holds_every_command) {
    need("cmake man");
    install();
    const outcome page =
        shell("LC_ALL=C MANWIDTH=400 man --warnings -M prefix/share/man kerf | tr -s ' '");
    cr_assert_str_empty(page.err, "%s", page.err);
#define ASSERT_DOCUMENTED(name) assert_documented(page.out, &name##_command);
    COMMANDS(ASSERT_DOCUMENTED)
}

Test(hosts_package, the_shared_library_exports_the_header_and_no_more) {
    need("cmake cc nm readelf");
    install();
    const char *declared =
        shell_ok("cc -E prefix/include/kerf.h | grep -o 'kerf_[a-z0-9_]*(' | tr -d '(' | sort");
    assert_contains(declared, "kerf_step\n");
    cr_assert_str_eq(
        shell_ok("nm -D --defined-only $(find prefix -name libkerf.so) | cut -d' ' -f3 | sort"),
        declared);
}

Test(hosts_package, find_package_links_either_library) {
    need("cmake ninja cc readelf");
    install();
    shell_ok("cp -r prefix/share/kerf/hosts/minimal app && cat >>app/CMakeLists.txt <<END\n"
             "add_executable(dynamic main.c swap.c)\n"
             "target_link_libraries(dynamic PRIVATE kerf::shared)\n"
             "END");
    shell_ok(
        "cmake -S app -B out -G Ninja -DCMAKE_PREFIX_PATH=\"$PWD/prefix\" && ninja -C out >&2");
    assert_estimates("out/minimal");
    assert_estimates("out/dynamic");
    cr_assert(!needs_library("out/minimal", "libkerf"));
    cr_assert(needs_library("out/dynamic", "[libkerf.so.1]"));

    assert_refused("sed -i 's/kerf 1 /kerf 2 /' app/CMakeLists.txt && cmake out",
                   "version: " KERF_VERSION);
}

Test(hosts_package, pkg_config_links_either_library_from_c_and_cpp) {
    need("cmake cc g++ pkg-config readelf");
    install();
    write_text("app.cpp", "#include <kerf.h>\n"
                          "int main() { return kerf_net_open(nullptr, nullptr, 0) == KERF_OK; }\n");
    shell_ok("set -e; export PKG_CONFIG_LIBDIR=$(dirname $(find \"$PWD\" -name kerf.pc))\n"
             "pkg-config --exact-version=" KERF_VERSION " kerf\n"
             "sources=prefix/share/kerf/hosts/minimal/*.c\n"
             "cc $sources $(pkg-config --cflags --libs kerf) -o dynamic "
             "-Wl,-rpath,$(pkg-config --variable=libdir kerf)\n"
             "cc -static $sources $(pkg-config --static --cflags --libs kerf) -o static\n"
             "g++ -static app.cpp $(pkg-config --static --cflags --libs kerf) -o cpp && ./cpp");
    assert_estimates("./dynamic");
    assert_estimates("./static");
    cr_assert(needs_library("dynamic", "[libkerf.so.1]"));
}

/* The parent sets no build type and has no install rules. */
static const char parent_project[] =
    "cmake_minimum_required(VERSION 3.21)\n"
    "project(parent LANGUAGES C)\n"
    "include(FetchContent)\n"
    "FetchContent_Declare(kerf GIT_REPOSITORY ${url} GIT_TAG main)\n"
    "FetchContent_MakeAvailable(kerf)\n"
    "set(example ${kerf_SOURCE_DIR}/infer/hosts/minimal)\n"
    "add_executable(minimal ${example}/main.c ${example}/swap.c)\n"
    "target_link_libraries(minimal PRIVATE kerf::kerf)\n"
    "get_directory_property(folders DIRECTORY ${kerf_SOURCE_DIR} SUBDIRECTORIES)\n"
    "foreach(folder ${kerf_SOURCE_DIR} ${folders})\n"
    "  get_directory_property(found DIRECTORY ${folder} BUILDSYSTEM_TARGETS)\n"
    "  list(APPEND targets ${found})\n"
    "endforeach()\n"
    "file(WRITE ${CMAKE_BINARY_DIR}/targets \"${targets}\")\n";

Test(hosts_package, fetch_content_takes_the_runtime_alone) {
    need("cmake ninja cc git readelf");
    /* A repository of the sources as they stand, committed or not. */
    shell_ok("set -e; mkdir origin app; cd origin\n"
             "for part in CMakeLists.txt cmake infer train tests; do cp -r '%s'/$part .; done\n"
             "git init -qb main; git add .\n"
             "git -c user.name=test -c user.email= -c commit.gpgsign=false commit -qm sources",
             KERF_SOURCE_DIR);
    write_text("app/CMakeLists.txt", parent_project);
    shell_ok("env -u CFLAGS -u CMAKE_BUILD_TYPE cmake -S app -B out -G Ninja "
             "-Durl=\"file://$PWD/origin\" --trace-redirect=trace && ninja -C out >&2");
    assert_estimates("out/minimal");

    const char *trace = shell_ok("grep /kerf-src/ trace | cut -d: -f2-");
    assert_contains(trace, "add_library(kerf STATIC");
    cr_assert(!strstr(trace, " find_") && !strstr(trace, " pkg_"), "%s", trace);
    const char *link = shell_ok("ninja -C out -t commands minimal | tail -1");
    assert_contains(link, "libkerf.a");
    cr_assert(!strstr(link, " -l") && !strstr(link, ".so"), "%s", link);
    cr_assert_str_eq(shell_ok("readelf -d out/minimal | grep -o '\\[lib.*'"), "[libc.so.6]\n");

    assert_contains(shell_ok("ninja -C out -t commands | grep src/state.c$"), " -O3 ");
    const char *compile = shell_ok("ninja -C out -t commands | grep minimal/main.c$");
    const char *const leaks[] = {" -O", " -f", " -W", " -D", " -std"};
    for (size_t i = 0; i < COUNT_OF(leaks); i++) {
        cr_assert(!strstr(compile, leaks[i]), "%s", compile);
    }
    cr_assert_str_eq(read_text("out/targets"), "kerf");
    shell_ok("cmake --install out --prefix \"$PWD/prefix\" && test ! -e prefix");
}
