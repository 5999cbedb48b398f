// SPDX-License-Identifier: GPL-2.0-only
/* Faults: the probe names them, and a running driver heals after them. */

#include <poll.h>

#include "lib/layers.h"

/* Beyond the driver's longest pause between retries. */
#define RETRY_MS	5000

/* Of the refresh. Restoring the whole panel must fit in one. */
static int interval_ms;

static void names_an_absent_panel(const void *unused)
{
	struct panel *panel = sim_bind("small-readable");

	sim_set(panel, "faults/absent", 1);
	check_has(failed_probe(panel), "no answer, the bus floats high");
	sim_set(panel, "faults/absent", 2);
	check_has(failed_probe(panel), "no answer, the bus floats low");
	sim_set(panel, "faults/absent", 0);
	sim_set(panel, "faults/stuck_busy", 2);
	check_has(failed_probe(panel), "stays busy");
}

/* Behind a transceiver not every fault can be told, but none may be told wrong. */
static bool blames(struct panel *panel, const char *fault, int lines, const char *exactly)
{
	const char *message, *line;

	sim_set(panel, "faults/brown_out", 0);
	sim_set(panel, fault, lines);
	message = failed_probe(panel);
	sim_set(panel, fault, 0);
	check_eq(sim_count(panel, "contention"), 0);
	sim_clear(panel);

	if (!strstr(panel->name, "transceiver"))
		check_has(message, exactly);
	line = strstr(message, ": D");
	if (line && !(lines & 1 << atoi(line + 3)))
		fail("%s, but: %s", exactly, message);

	return line;
}

static void names_bad_lines(const void *name)
{
	struct panel *panel = sim_bind(name);
	int stuck = 0, bridged = 0;
	char wanted[40];

	for (int i = 0; i < 8; i++) {
		sprintf(wanted, "D%d is stuck low", i);
		stuck += blames(panel, "faults/stuck_low", 1 << i, wanted);
		sprintf(wanted, "D%d is stuck high", i);
		stuck += blames(panel, "faults/stuck_high", 1 << i, wanted);
		for (int j = 0; j < i; j++) {
			sprintf(wanted, "D%d and D%d are bridged", j, i);
			bridged += blames(panel, "faults/bridged", 1 << i | 1 << j, wanted);
		}
	}
	note("named %d of 16 stuck lines and %d of 28 bridges", stuck, bridged);
	check(stuck >= 8 && bridged >= 14);
}

static void inverted_lines_blame_no_other(const void *name)
{
	static const char *const pins[] = {
		"D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7", "C/D", "/WR", "/RD", "/CE",
		"/RESET", NULL, "DIR"
	};

	for (size_t i = 0; i < 3 * ARRAY_SIZE(pins); i++) {
		const char *pin = pins[i / 3], *cause;
		struct panel *panel;

		if (!pin || (!strcmp(pin, "DIR") && !strstr(name, "transceiver")))
			continue;
		panel = sim_bind(name);
		/* In each of the chip's modes, and with different garbage in its RAM. */
		for (int round = 0; round <= (int)i; round++)
			sim_set(panel, "faults/brown_out", i % 3);
		sim_set(panel, "faults/inverted", 1 << i / 3);
		cause = strchr(failed_probe(panel), ':');
		if ((strstr(cause, ": D") || strstr(cause, "inverted")) && !strstr(cause, pin))
			fail("%s is inverted, but%s", pin, cause);
		if (!strcmp(pin, "C/D") && i % 3 == 0)
			check_has(cause, "C/D is inverted");
		if (!strstr(name, "transceiver"))
			check_eq(sim_count(panel, "contention"), 0);
		sim_clear(panel);
		check(after_case());
	}
}

/* Everything that a restore has to bring back. */
struct scene {
	struct panel *panel;
	struct picture *graphics, *text;
};

static struct scene busy_scene(const char *name, const char *mode)
{
	static const u8 glyph[8] = { 0x18, 0x3c, 0x7e, 0xff, 0x18, 0x18, 0x18, 0x18 };
	struct panel *panel = panel_open(name);
	struct scene scene = { panel, show_noise(panel), page_of(panel, "text\n") };

	set_bus_mode(panel, mode);
	knob_set(panel, "text/content", "text");
	check_eq(knob_write_at(panel, "text/glyphs", 0xff * 8, glyph, 8), 0);
	check_eq(knob_write_at(panel, "text/cells", 5, "\xff", 1), 0);
	picture_cell(scene.text, 5, 0, 8, glyph);
	knob_set(panel, "text/enable", "1");
	knob_set(panel, "cursor/position", "3 2");
	knob_set(panel, "cursor/blink", "0");
	knob_set(panel, "cursor/enable", "1");

	return scene;
}

static bool is_exact(const struct scene *scene)
{
	struct picture *wanted = picture_xor(scene->graphics, scene->text);
	bool exact;

	picture_fill(wanted, 3 * 8, 2 * 8 + 6, 8, 2, true);
	exact = glass_is(scene->panel, wanted);
	free(wanted);

	return exact;
}

static void scribble(struct scene *scene)
{
	picture_scribble(scene->graphics);
	show(scene->panel, scene->graphics);
}

static void timeout_restores_everything(const void *unused)
{
	struct scene scene = busy_scene("small-supplies", "poll");

	sim_restart_count(scene.panel);
	sim_set(scene.panel, "faults/brown_out", 0);
	sim_set(scene.panel, "faults/stuck_busy", 1);
	scribble(&scene);
	check(is_exact(&scene));
	check_eq(sim_count(scene.panel, "resets"), 1);
	check_eq(knob_number(scene.panel, "bus/timeouts"), 1);
	check_eq(knob_number(scene.panel, "bus/recoveries"), 1);
	check_has(driver_log(), "restored after a status timeout");
}

static void await_state(int fd, const char *state)
{
	struct pollfd change = { fd, POLLPRI };
	char text[16] = { };

	check_eq(poll(&change, 1, RETRY_MS), 1);
	check(pread(fd, text, sizeof(text) - 1, 0) > 0);
	check_str(text, state);
}

static void away_and_back(const void *absence)
{
	struct scene scene = busy_scene("small-supplies", "poll");
	struct panel *panel = scene.panel;
	int state = open(knob_path(panel, "state"), O_RDONLY);
	char text[16];

	check_eq(read(state, text, sizeof(text)), 3);
	driver_log();
	sim_set(panel, "faults/absent", atoi(absence));
	scribble(&scene);
	await_state(state, "no-response\n");
	check_eq(fb_ioctl(panel, FBIO_WAITFORVSYNC, text), EIO);

	sleep_ms(20000);
	check_in(knob_number(panel, "bus/timeouts"), 5, 25);
	check_eq(sim_state(panel, "vee"), 0);
	check_eq(strchr(driver_log(), '\n')[1], 0);

	/* Writers do not wait for the panel, and do not set off retries. */
	text[0] = knob_number(panel, "bus/timeouts");
	for (int i = 0; i < 10; i++)
		scribble(&scene);
	check_eq(knob_write_at(panel, "text/cells", 0, "\x4e", 1), 0);
	paint_text(scene.text, panel, 0, 0, "n", false);
	check_in(knob_number(panel, "bus/timeouts") - text[0], 0, 2);

	sim_set(panel, "faults/absent", 0);
	await_state(state, "ok\n");
	check(is_exact(&scene));
	check_eq(fb_ioctl(panel, FBIO_WAITFORVSYNC, text), 0);
	check_has(driver_log(), "panel is back");
}

static void refresh_is_quiet(const void *mode)
{
	struct scene scene = busy_scene("readable", mode);
	struct panel *panel = scene.panel;
	bool timed = !strcmp(mode, "timed");
	s64 last = 0, largest = 0;

	sim_restart_count(panel);
	knob_set(panel, "refresh_interval_ms", "2000");
	sim_set(panel, "faults/flip_bit", (sim_state(panel, "graphic_home") + 77) * 8);
	check(!is_exact(&scene));
	for (s64 end = now_ns() + 2100000000; now_ns() < end; sleep_ms(10)) {
		s64 cycles = sim_count(panel, "writes") + sim_count(panel, "data_reads");

		largest = max(largest, cycles - last);
		last = cycles;
	}

	check(is_exact(&scene));
	check_in(largest, 1, 700);
	check_eq(sim_count(panel, "register_changes") + sim_count(panel, "resets"), 0);
	check_eq(knob_number(panel, "bus/repaired_bytes"), !timed);
	check(timed ? !sim_count(panel, "data_reads") : sim_count(panel, "writes") < 1500);
}

static struct scene scene_in_mode(const char *mode)
{
	return busy_scene(strcmp(mode, "timed") ? "small-transceiver" : "small-rc", mode);
}

/* The glass is wrong now, and nothing but the refresh is going to touch it. */
static void check_refresh_heals(const struct scene *scene)
{
	check(!is_exact(scene));
	knob_set(scene->panel, "refresh_interval_ms", str("%d", interval_ms));
	sleep_ms(2 * interval_ms);
	check(is_exact(scene));
	check_eq(sim_count(scene->panel, "contention"), 0);
}

static void heals_a_register(const void *mode)
{
	struct scene scene = scene_in_mode(mode);

	knob_set(scene.panel, "cursor/height", "8");
	sim_set(scene.panel, "faults/lose_byte", 1);
	knob_set(scene.panel, "cursor/height", "2");
	check_refresh_heals(&scene);
	check_eq(knob_number(scene.panel, "bus/recoveries"), 0);
}

static void heals_a_brown_out(const void *mode)
{
	struct scene scene = scene_in_mode(mode);

	for (int auto_mode = 0; auto_mode <= 2; auto_mode++) {
		knob_set(scene.panel, "refresh_interval_ms", "0");
		sim_set(scene.panel, "faults/brown_out", auto_mode);
		check_refresh_heals(&scene);
		sim_clear(scene.panel);
	}
	if (strcmp(mode, "timed"))
		check_has(driver_log(), "restored after it lost its RAM");
}

static void heals_while_frames_never_pause(const void *mode)
{
	struct panel *panel = panel_open("small-readable");
	struct picture *picture = show_noise(panel);
	s64 end = now_ns() + 2 * interval_ms * 1000000LL;

	set_bus_mode(panel, mode);
	knob_set(panel, "refresh_interval_ms", str("%d", interval_ms));
	sim_set(panel, "faults/flip_bit", (sim_state(panel, "graphic_home") + 1000) * 8);
	while (now_ns() < end) {
		*pixel(picture, 0, 0) ^= 1;
		put_pixel(panel, 0, 0, *pixel(picture, 0, 0) ? ~0 : 0);
		fsync(panel->fd);
	}
	check_glass(panel, picture);
	if (!strcmp(mode, "checked"))
		check_has(driver_log(), "bytes were lost");
}

static void damaged_page_is_not_flipped_to(const void *unused)
{
	struct panel *panel = panel_open("roomy");
	struct picture *pages[2] = { show_noise(panel), show_noise(panel) };
	int hidden;

	for (int i = 0; i < 4; i++)
		cycles_to_show(panel, pages[i % 2]);
	hidden = sim_state(panel, "graphic_home");
	check_eq(cycles_to_show(panel, pages[0]), 4);

	sim_set(panel, "faults/flip_bit", hidden * 8);
	knob_set(panel, "refresh_interval_ms", str("%d", interval_ms));
	sleep_ms(2 * interval_ms);
	cycles_to_show(panel, pages[1]);
}

/* Returns the file of a fault, and the value that sets it off. */
static const char *random_fault(const struct panel *panel, long *value)
{
	int line = random_below(8);

	switch (random_below(13)) {
	case 0:
		*value = 1 + random_below(2);
		return "faults/absent";
	case 1:
		*value = 1 + random_below(2);
		return "faults/stuck_busy";
	case 2:
		*value = random_below(3);
		return "faults/brown_out";
	case 3:
		*value = 1 + random_below(40);
		return "faults/lose_byte";
	case 4:
		*value = 1 + random_below(40);
		return "faults/double_byte";
	case 5:
		*value = random_below(4096 * 8);
		return "faults/flip_bit";
	case 6:
		*value = 1 << line;
		return "faults/stuck_low";
	case 7:
		*value = 1 << line;
		return "faults/stuck_high";
	case 8:
		*value = 1 << line | 1 << (line + 1 + random_below(7)) % 8;
		return "faults/bridged";
	case 9:
		*value = 200 + random_below(3000);
		return "faults/slow_edges_ns";
	case 10:
		sim_set(panel, "faults/gpio_error_after", random_below(300));
		*value = 1 + random_below(20);
		return "faults/gpio_errors";
	case 11:
		*value = 20;
		return "faults/drift_percent";
	default:
		*value = 1 + random_below(2);
		return "wait_state";
	}
}

static void random_drawing(struct scene *scene)
{
	for (int i = 1 + random_below(3); i; i--) {
		if (!random_below(3))
			picture_scroll(scene->graphics, (int)random_below(21) - 10);
		scribble(scene);
		sleep_ms(random_below(interval_ms / 8));
	}
}

static void random_faults(const void *mode)
{
	struct scene scene = scene_in_mode(mode);
	long count = number_from_environment("T6963C_FAULTS", 20), value;
	struct panel *panel = scene.panel;
	char pace[16];

	strcpy(pace, knob_get(panel, "bus/byte_time_ns"));
	knob_set(panel, "refresh_interval_ms", str("%d", interval_ms));
	for (long i = 0; i < count; i++) {
		const char *fault = random_fault(panel, &value);

		/* Checked mode may have given up after the last fault. */
		knob_set(panel, "bus/byte_time_ns", pace);
		set_bus_mode(panel, mode);
		sim_set(panel, fault, value);
		random_drawing(&scene);
		if (!strstr(fault, "brown_out") && !strstr(fault, "flip_bit"))
			sim_set(panel, fault, !strcmp(fault, "wait_state") ? 2 : 0);

		eventually(RETRY_MS, !strcmp(knob_get(panel, "state"), "ok\n"));
		sleep_ms(2 * interval_ms);
		if (!is_exact(&scene))
			fail("not healed after fault %ld, %s = %ld", i, fault, value);
		/* Garbled bytes break rules, but nothing excuses endangering the pins. */
		check_eq(sim_count(panel, "contention") + sim_count(panel, "read"), 0);
		sim_clear(panel);
		driver_log();
	}
	note("%ld faults: %ld recoveries, %ld bytes repaired", count,
	     knob_number(panel, "bus/recoveries"), knob_number(panel, "bus/repaired_bytes"));
}

int main(void)
{
	static const char *const modes[] = { "timed", "burst", "poll", "checked" };

	interval_ms = number_from_environment("T6963C_INTERVAL_MS", 400);
	guest_init();
	CASE(names_an_absent_panel);
	add_case(names_bad_lines, "small-readable", "names bad lines");
	add_case(names_bad_lines, "small-transceiver", "names bad lines behind a transceiver");
	add_case(inverted_lines_blame_no_other, "small-readable", "inverted lines");
	add_case(inverted_lines_blame_no_other, "small-transceiver",
		 "inverted lines behind a transceiver");
	CASE(timeout_restores_everything);
	add_case(away_and_back, "1", "away and back, floating high");
	add_case(away_and_back, "2", "away and back, floating low");
	add_case(refresh_is_quiet, "timed", "refresh is quiet, rewriting");
	add_case(refresh_is_quiet, "poll", "refresh is quiet, reading back");
	add_case(heals_while_frames_never_pause, "poll", "heals in a stream of frames, poll");
	add_case(heals_while_frames_never_pause, "checked", "heals in a stream of frames, checked");
	CASE(damaged_page_is_not_flipped_to);
	for (size_t i = 0; i < ARRAY_SIZE(modes); i++) {
		add_case(heals_a_register, modes[i], "heals a register, %s", modes[i]);
		add_case(heals_a_brown_out, modes[i], "heals a brown-out, %s", modes[i]);
		add_case(random_faults, modes[i], "random faults, %s", modes[i]);
	}

	run_cases();
}
