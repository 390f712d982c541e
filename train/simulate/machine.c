#include "simulate/machine.h"

const node *machine_read(const char *path) {
    return node_parse(path, node_read_text(path));
}

bool machine_is_lathe(const node *machine) {
    return node_choice_or_first(machine, "kind", NAMES("mill", "lathe")) == 1;
}
