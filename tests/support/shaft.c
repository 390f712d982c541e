#include "support/shaft.h"

void train_shaft(void) {
    shell_ok("cp %s lathe.yaml && sed 's|../data/shaft/||' %s >shaft.yaml",
             source_file("configs/machines/lathe.yaml"),
             source_file("configs/part-correction.yaml"));
    shell_ok("kerf simulate lathe.yaml --cut correction -o correction.csv && "
             "kerf simulate lathe.yaml --cut shaft --seed 2 -o shaft.csv && "
             "kerf train shaft.yaml -o shaft.kerf");
}
