#include "config/node.h"
#include "support/cuts.h"

SUITE(cli_init);

static const node *config_for(const char *files) {
    return node_parse("c.yaml", shell_ok("kerf init %s", files));
}

static const char *axis_column(const node *config, const char *axis, const char *key) {
    return node_text(node_require(node_require(node_get(config, "axes"), axis), key));
}

Test(cli_init, knows_the_names_of_each_controller) {
    /* The columns to pass over, then the axis, its current, and its kind and column of motion. */
    static const char *const cases[][5] = {
        {"cmd_x [mm],pos_x [mm],id_x [A]", "x", "iq_x [A]", "velocity", "v_x [mm/min]"},
        {"nckServoDataActCurr32 [u1; 4]", "y", "+/Nck/!SD/nckServoDataActCurr32 [u1; 2]",
         "position", "+/Nck/!SD/nckServoDataActPos1stEnc32 [u1; 2]"},
        {"CMD_SPEED|3,VEL_FFW|3,TORQUE|3,LOAD|3,DES_POS|3", "z", "CURRENT|3", "position",
         "ENC_POS|3"},
        {"v soll/Y,s ist/Y,I soll/Y,s diff/Y", "y", "I ist/Y", "velocity", "v ist/Y"},
        {"v noml/X,s actl/X,I noml/X", "x", "I actl/X", "velocity", "v actl/X"},
        {"Y:VCMD,Y:POSF,Y:ERR", "y", "Y:TCMD", "velocity", "Y:SPEED"},
        {"Axes.Axis 2.SetVelo,Axes.Axis 2.ActPos", "y", "Axes.Axis 2.ActTorque", "velocity",
         "Axes.Axis 2.ActVelo"},
        {"joint.0.vel-cmd,joint.0.f-error", "x", "joint.0.current", "position", "joint.0.pos-fb"},
        {"spindle current,depth [mm]", "x", "Motorstrom", "velocity", "F [mm/min]"},
        {"Ia [A],Ib [A]", "y", "current", "position", "Y"},
        {"SpindleSpeed", "z", "Iz", "position", "Zpos"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *const *each = cases[i];
        buffer text = {0};
        buffer_print(&text, "t,%s,%s,%s\n0,1,1,1", each[0], each[2], each[4]);
        for (const char *comma = each[0]; (comma = strchr(comma, ',')); comma++) {
            buffer_print(&text, ",1");
        }
        const node *config = config_for(write_text("a.csv", text.bytes));
        const char *current = axis_column(config, each[1], "current");
        const char *motion = axis_column(config, each[1], each[3]);
        cr_assert_eq(strstr(each[2], current), each[2], "%s for %s", current, each[2]);
        cr_assert_eq(strstr(each[4], motion), each[4], "%s for %s", motion, each[4]);
        cr_assert_eq(node_get(config, "axes")->count, 1);
    }
}

Test(cli_init, knows_phase_currents_by_their_usual_names) {
    static const char *const cases[][2] = {
        {"iw_x,iu_x,iv_x,iu_s,iv_s", "{rms: [iu_x, iv_x, iw_x]}"},
        {"Ia [A],Ib [A],Uc [V],Ud [V],Ue [V]", "{rms: [Ia, Ib]}"},
        {"I_U,I_V,I_W,U_V [V],T", "{rms: [I_U, I_V, I_W]}"},
        {"XPhaseA [A],XPhaseB [A],XPhaseC [A],YPhaseA [A],T", "{rms: [XPhaseA, XPhaseB, XPhaseC]}"},
        {"iux,ivx,theta_x [deg],theta_s [deg],T", "angle: theta_x\n    pole_pairs: \"FILL IN"},
        {"iu_x,iv_x,iq_x,theta_x [rad],T", "current: iq_x"},
        {"iu_x_rms,iv_x_rms,iw_x_rms,Ux [V],T", "current: \"FILL IN"},
        {"iu_x,iu_s,iv_s,Ux [V],T", "current: \"FILL IN"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_text("a.csv", text_format("t,vel_x,%s\n0,1,1,1,1,1,1\n", cases[i][0]));
        assert_contains(shell_ok("kerf init a.csv"), cases[i][1]);
    }
}

Test(cli_init, its_config_for_phases_recovers_the_torque_current) {
    buffer text = {0};
    buffer_print(&text, "t,iu [A],iv [A],iw [A],theta_el [rad],v [mm/s],F [N]\n");
    for (int i = 0; i < 2000; i++) {
        const double iq = 3 * sin(i / 23.0);
        const double angle = fmod(i / 7.0, 2 * M_PI);
        buffer_print(&text, "%g,%.9g,%.9g,%.9g,%.9g,%g,%g\n", i / 1000.0, -iq * sin(angle),
                     -iq * sin(angle - 2 * M_PI / 3), -iq * sin(angle + 2 * M_PI / 3), angle,
                     cos(i / 200.0), 100 * iq);
    }
    write_text("a.csv", text.bytes);
    shell_ok("kerf init a.csv | sed 's/kind: auto/kind: linear/' >c.yaml; kerf train c.yaml -o n");
    assert_near(number_at(shell_json("kerf eval n a.csv --json"), "files/0/outputs/0/overall/rmse"),
                0, 1);
}

Test(cli_init, a_short_file_with_no_clock_is_a_table_of_cuts) {
    const char *text = shell_ok("kerf init '%s' -o c.yaml && cat c.yaml",
                                source_file("datasets/face-milling.csv"));
    assert_contains(text, "\ninputs: [current]  # guess\noutputs: [force]");
    shell_ok("kerf train c.yaml -o n");
    shell_ok("(echo iq,v,F; seq -f '%%g,2,3' 1000) >long.csv");
    assert_contains(shell_ok("kerf init long.csv"), "rate: \"FILL IN");
}

Test(cli_init, its_config_trains_from_any_folder) {
    shell_ok("mkdir -p 'my cuts' deep/er");
    write_swing("my cuts/a: #1 \"[x]\".csv", 200, 800, 10);
    shell_ok("kerf init my*/*.csv -o deep/er/c.yaml && kerf init my*/*.csv > deep/c.yaml");
    assert_contains(read_text("deep/er/c.yaml"), "\"../../my cuts/a: #1 \\\"[x]\\\".csv\"");
    assert_contains(read_text("deep/c.yaml"), "\"../my cuts/");
    assert_contains(read_text("deep/c.yaml"), "#   x (mm)\n");
    shell_ok("sed -i 's/kind: auto/kind: linear/' deep/er/c.yaml; kerf train deep/er/c.yaml -o n");
    assert_contains(shell_ok("kerf inspect n"), "F_x");
}

Test(cli_init, pairs_files_in_order_and_names_forces_for_their_axes) {
    write_text("d1.csv", "t,iq_y,v_y\n0,1,2\n");
    write_text("f1.csv", "t,Fx,Fy,Mz\n0,1,2,3\n");
    shell_ok("cp d1.csv d2.csv; cp d1.csv d3.csv; cp f1.csv f2.csv");
    const char *text = shell_ok("kerf init f1.csv d1.csv d2.csv d3.csv f2.csv");
    assert_contains(text, "{drive: d1.csv, force: f1.csv, offset: auto}");
    assert_contains(text, "{drive: d2.csv, force: f2.csv, offset: auto}");
    assert_contains(text, "{drive: d3.csv, force: \"FILL IN");
    assert_contains(text, "F_y: {from: Fy}  # guess\n");
    assert_contains(text, "outputs: [F_y]");
    assert_contains(text, "#   Fx, Mz\n");
    assert_contains(shell_ok("kerf init d1.csv %s", write_text("bare.txt", "1 2\n3 4\n")),
                    "force: {file: bare.txt, rate: \"FILL IN");
}

Test(cli_init, odd_names_survive_and_twins_go_by_number) {
    write_text("a.csv", "t,\"iq: {x}\t\\ \"\"#\xC2\x85!\",v,V,\"a\nmodel: b\"\n0,1,2,3,4\n");
    const node *config = config_for("a.csv");
    cr_assert_str_eq(axis_column(config, "x", "current"), "iq: {x}\t\\ \"#\xC2\x85!");
    cr_assert_str_eq(axis_column(config, "x", "velocity"), "3");
}

Test(cli_init, train_says_what_is_left_to_fill_in) {
    write_text("a.csv", "1 2 3\n4 5 6\n");
    assert_contains(shell("kerf init a.csv -o c.yaml").err, "FILL IN");
    assert_refused("kerf train c.yaml -o n", "FILL IN the samples a second");
    assert_refused("sed -i 's/^rate.*/rate: 10/' c.yaml; kerf train c.yaml -o n",
                   "FILL IN the column of axis x's current");
}

Test(cli_init, never_overwrites) {
    write_swing("a.csv", 100, 10, 1);
    write_text("c.yaml", "mine");
    assert_refused("kerf init a.csv -o c.yaml", "c.yaml: exists already");
    cr_assert_str_eq(read_text("c.yaml"), "mine");
    assert_refused("kerf init a.csv b.csv", "b.csv: cannot read it");
}
