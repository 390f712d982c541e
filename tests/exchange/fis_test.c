#include "support/models.h"

SUITE(exchange_fis);

static const char other_writer[] =
    "# from another writer\n[System]\nName = 'no #1'\nType = 'Sugeno'\nNumInputs = 2\n"
    "NumOutputs = 2\nNumRules = 2\nAndMethod = 'algebraic_product'\nDefuzzMethod = 'wtaver'\n"
    "[Input1]\nName = 'a'\nRange = [-5.000 5.000]\nNumMFs = 2\n"
    "MF1 = 'low' : 'gaussmf', [2 -1]\nMF2 = 'x:[1]' : 'gbellmf', [2, 1.5, 1] % a bell\n"
    "[Input2]\nName = 'b'\nRange = [0 9]\nNumMFs = 1\nMF1 = 'only' : 'gaussmf', [4 0]\n"
    "[Output1]\nName = 'F'\nRange = [0 1]\nNumMFs = 2\n"
    "MF1 = 'c' : 'constant', [10]\nMF2 = 'l' : 'linear', [1 2 3]\n"
    "[Output2]\nName = 'G'\nRange = [0 0]\nNumMFs = 1\nMF1 = 'c' : 'constant', [7]\n"
    "[Rules]\n1.000 0.000 , 1.000 0.000 (0.500) : 1\n2 1, 2 1 (1) : 1\n";

Test(exchange_fis, another_writers_file_follows_the_closed_form) {
    const frozen_net net = model_import(write_text("a.fis", other_writer));
    const double first = 0.5 * exp(-0.5 * 1.5 * 1.5);
    const double second = exp(-0.5) / (1 + pow(0.5, 3));
    const float *outputs = model_outputs(&net, (float[]){2, 4});
    assert_near(outputs[0], (10 * first + 13 * second) / (first + second), 1e-5);
    assert_near(outputs[1], 7, 1e-6);
    write_text("rows.csv", "b,a\n4,2\n");
    assert_contains(shell_ok("kerf import a.fis -o a.kerf && kerf run a.kerf rows.csv"),
                    "F,G,flags\n12.305");
}

Test(exchange_fis, gives_the_listed_values) {
    const frozen_net net = model_import(shared_file("formats/anfis.fis"));
    const float rows[][3] = {{1, 0, 5.058708977F},
                             {100, 45, 8.340093243F},
                             {191.5F, 90, 3.770478269F},
                             {382, 180, 0.483003601F}};
    for (size_t r = 0; r < COUNT_OF(rows); r++) {
        assert_near(model_outputs(&net, rows[r])[0], rows[r][2], 5e-6);
    }
}

Test(exchange_fis, export_then_import_gives_the_same_outputs) {
    for (uint64_t seed = 0; seed < 40; seed++) {
        generator random = {seed};
        const frozen_net net = model_import(write_random_fis("a.fis", &random));
        const char *exported = text_format("%d.fis", (int)seed);
        export_fis(&net, exported);
        const frozen_net again = model_import(exported);
        for (int trial = 0; trial < 20; trial++) {
            const float *inputs = model_random_inputs(&random, net.net.input_count, 1);
            for (size_t j = 0; j < net.net.output_count; j++) {
                assert_near(model_outputs(&again, inputs)[j], model_outputs(&net, inputs)[j], 2e-6);
            }
        }
    }
}

Test(exchange_fis, refuses_by_name_and_line) {
    static const char *const cases[][2] = {
        {"s/Sugeno/mamdani/", "bad.fis:4: Type is 'mamdani'"},
        {"s/algebraic_product/min/", "bad.fis:8: AndMethod is 'min'"},
        {"s/wtaver/wtsum/", "bad.fis:9: DefuzzMethod is 'wtsum'"},
        {"s/gbellmf/trimf/", "bad.fis:15: the set is 'trimf'"},
        {"s/2 -1/0 -1/", "bad.fis:14: the set has no width"},
        {"s/1 2 3/1 2/", "bad.fis:26: 'linear' has 2 numbers here, but takes 3"},
        {"s/(1) : 1/(1) : 2/", "bad.fis:34: the rule uses OR"},
        {"s/^2 1,/-2 1,/", "bad.fis:34: the rule uses NOT"},
        {"s/^2 1,/2.2 1,/", "bad.fis:34: the rule uses a hedge"},
        {"s/^2 1,/3 1,/", "bad.fis:34: a set's number is 3"},
        {"s/^2 1,/2,/", "bad.fis:34: a rule must have the form"},
        {"s/2 1 (1)/2 0 (1)/", "no rule gives output 2 a value"},
        {"$d", "bad.fis:7: NumRules is 2, but [Rules] holds 1"},
        {"s/NumInputs = 2/NumInputs = 3/", "no [Input3] section"},
        {"17a LockValueInRange=1", "bad.fis:18: \"LockValueInRange\""}};
    write_text("a.fis", other_writer);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        shell_ok("sed '%s' a.fis > bad.fis", cases[i][0]);
        assert_refused("kerf import bad.fis -o bad.kerf", cases[i][1]);
    }
}

Test(exchange_fis, a_linear_net_on_a_table_goes_to_both_formats) {
    write_text("t.csv",
               "it's,it s,F\n1,0,1005\n2,1,2007\n3,5,3015\n4,2,4009\n5,9,5023\n6,1,6007\n");
    write_text("t.yaml", "train: t.csv\ninputs: [it's, it s]\noutputs: F\nmodel: {kind: linear}\n");
    shell_ok("kerf train t.yaml -o t.kerf && kerf export t.kerf --format fann -o t.net");
    assert_contains(shell("kerf export t.kerf --format fis -o t.fis").err, "named it_s_");
    const frozen_net nets[] = {model_import("t.net"), model_import("t.fis")};
    for (size_t n = 0; n < COUNT_OF(nets); n++) {
        assert_near(model_outputs(&nets[n], (float[]){2.5F, 3})[0], 2511, 0.01);
    }
}

Test(exchange_fis, neither_format_takes_the_others_model) {
    train_lagged("{kind: mlp, features: lagged, hidden: [2], steps: 2}");
    assert_refused("kerf export lagged.kerf --format fis -o out.fis", "dense (tanh neurons)");
    shell_ok("kerf import %s -o a.kerf", write_text("a.fis", other_writer));
    assert_refused("kerf export a.kerf --format fann -o out.net", "sugeno (fuzzy rules)");
}
