// SPDX-License-Identifier: GPL-2.0-only
/*
 * In the guest, under -icount: the workloads through the real driver, with every
 * frame checked on the glass. Prints Markdown; fails if a target is missed.
 */

#include <sys/wait.h>

#include "lib/panel.h"
#include "lib/workload.h"

#include "layout.h"
#include "plan.h"
#include "scroll.h"

#define PACE_TARGET	1.2

static bool missed;

static const char *verdict(bool met)
{
	missed |= !met;

	return met ? "" : " MISSED";
}

static void put_away(struct panel *panel)
{
	fb_close(panel);
	check(after_case());
}

struct run {
	double cycles, mean_ms, worst_ms, limit_ms;	/* a frame */
	double calls, line_writes;			/* a cycle */
};

static struct run play(const struct workload *workload, const char *name, const char *mode)
{
	struct panel *panel = panel_open(name);
	int frames = workload->count - 1;
	struct run run = { };
	double writes;

	set_bus_mode(panel, mode);
	/* So that only fsync() starts a frame. */
	knob_set(panel, "max_fps", "1");
	cycles_to_show(panel, workload->frames[0]);
	sim_restart_count(panel);

	for (int i = 1; i <= frames; i++) {
		s64 start;
		double ms;

		draw(panel, workload->frames[i], 0);
		start = now_ns();
		check_eq(fsync(panel->fd), 0);
		ms = (now_ns() - start) / 1e6;
		check_glass(panel, workload->frames[i]);
		run.mean_ms += ms / frames;
		run.worst_ms = max(run.worst_ms, ms);
	}

	writes = sim_count(panel, "writes");
	run.cycles = writes / frames;
	run.limit_ms = run.cycles * sim_state(panel, "byte_ns") / 1e6;
	run.calls = sim_count(panel, "gpio_calls") / writes;
	run.line_writes = sim_count(panel, "line_writes") / writes;
	put_away(panel);

	return run;
}

static void workload_table(void)
{
	static const char *const modes[] = { "timed", "burst", "poll" };
	struct workload workload;

	printf("| Workload | RAM | Best peer | Target | Cycles: timed, burst, poll ");
	puts("| Chip's limit, ms | ms: timed, burst, poll |");
	puts("| --- | --- | --- | --- | --- | --- | --- |");
	for (int i = 0; workload_load(&workload, i); i++) {
		for (int large = 0; large < 2; large++) {
			int kib = large ? 32 : 8;
			struct run runs[3];
			bool met = true;

			for (int m = 0; m < 3; m++) {
				runs[m] = play(&workload,
					       str("%dk-%s", kib, m ? "readable" : "timed"),
					       modes[m]);
				met &= runs[m].cycles <= workload.target[large];
			}
			printf("| %s | %d KiB | %g (%s) | %d ", workload.name, kib,
			       workload.peer_cycles, workload.peer, workload.target[large]);
			printf("| %.1f, %.1f, %.1f%s ", runs[0].cycles, runs[1].cycles,
			       runs[2].cycles, verdict(met));
			printf("| %.2f | %.2f, %.2f, %.2f |\n", runs[0].limit_ms, runs[0].mean_ms,
			       runs[1].mean_ms, runs[2].mean_ms);
		}
	}
}

static void figure(const char *what, double value, double most)
{
	printf("| %s | %.3f%s | %g |\n", what, value, verdict(value <= most), most);
}

static void pace_and_calls(void)
{
	const double limit_ms = 15.6;
	struct workload noise;
	struct run timed;

	workload_load(&noise, 0);
	timed = play(&noise, "32k-timed", "timed");
	figure("Slowest frame of noise / 15.6 ms, timed", timed.worst_ms / limit_ms, PACE_TARGET);
	figure("The same, burst", play(&noise, "32k-readable", "burst").worst_ms / limit_ms,
	       PACE_TARGET);
	figure("The same, timed, without `set_multiple`",
	       play(&noise, "one-line", "timed").worst_ms / limit_ms, PACE_TARGET);
	figure("Line writes a byte of noise, write-only", timed.line_writes, 6.1);
	figure("GPIO calls a byte, write-only", timed.calls, 2.002);
	figure("GPIO calls a byte, polled through a transceiver",
	       play(&noise, "transceiver", "poll").calls, 25);
}

/* With the cursor blinking, at every phase of it. */
static void latency(void)
{
	struct panel *panel = console_open("8k-timed");
	double worst_ms = 0;

	write_text("/dev/tty1", "\033[?25h");
	for (int i = 0; i < 40; i++) {
		struct picture *before;
		s64 start;

		sleep_ms(400 + random_below(200));
		before = glass(panel);
		start = now_ns();
		write_text("/dev/tty1", str("%c", 'A' + i % 26));
		sleep_ms(9);
		check(!glass_is(panel, before));
		worst_ms = max(worst_ms, (sim_count(panel, "last_write_ns") - start) / 1e6);
	}
	figure("Slowest of 40 keys on an idle console, ms", worst_ms, 10);
	put_away(panel);
}

static void refresh_share(bool text)
{
	struct panel *panel = panel_open("8k-timed");

	show_noise(panel);
	knob_set(panel, "text/enable", text ? "1" : "0");
	knob_set(panel, "refresh_interval_ms", "10000");
	sim_restart_count(panel);
	sleep_ms(60000);
	/* Some commands take twice the time: allow 11 in each of 32 slices, in 6 passes. */
	figure(text ? "The same, with the text layer on" : "Default refresh, % of the bus's time",
	       (sim_count(panel, "writes") + 11 * 6 * 32.0) * sim_state(panel, "byte_ns") / 60e9 *
		       100,
	       0.5);
	put_away(panel);
}

static long kib_in_use(void)
{
	const char *text;

	write_text("/proc/sys/vm/drop_caches", "3");
	shell(&text, "awk '/^(Slab|VmallocUsed):/ { sum += $2 } END { print sum }' /proc/meminfo");

	return atol(text);
}

static void memory(void)
{
	struct panel *panel = sim_bind("64k");
	long before;

	check(!driver_bind(panel) && !driver_unbind(panel));
	before = kib_in_use();
	check(!driver_bind(panel));
	figure("Slab and vmalloc for 240x128 with 64 KiB of RAM, KiB", kib_in_use() - before, 512);
	check(after_case());
}

/* The driver's own planner, on a picture that scrolls: the most work a frame can be. */
static double planning_ns_per_pixel(u32 width, u32 height)
{
	struct t6963c_geometry geometry = { width, height, 8 };
	static u8 picture[2 * 65536], scratch[65536];
	struct t6963c_layout layout;
	struct t6963c_scroll scroll;
	struct t6963c_plan plan;
	static u16 ram[65536];
	s64 start = 0;

	check(t6963c_layout_init(&layout, &geometry, t6963c_layout_assume(&layout, &geometry) * 2));
	t6963c_scroll_init(&scroll, &layout, malloc(t6963c_scroll_scratch_size(&layout)));
	for (size_t i = 0; i < sizeof(picture); i++)
		picture[i] = random_below(256);
	for (unsigned int i = 0; i < ARRAY_SIZE(ram); i++)
		ram[i] = i < layout.picture_size ? picture[i] : 0;

	/* The first pass takes the page faults. */
	for (int pass = 0; pass < 2; pass++) {
		const u8 *next = picture + 8 * layout.pitch;

		scroll.home = 0;
		start = now_ns();
		t6963c_scroll_place(&scroll, ram, next);
		t6963c_plan_make(&plan, scratch, ram + scroll.home * layout.pitch, next,
				 layout.picture_size);
	}
	check_eq(scroll.home, 8);

	return (double)(now_ns() - start) / (width * height);
}

static void growth(void)
{
	printf("\nPlanning a scrolled frame, ns a pixel: ");
	printf("%.1f at 128x64, %.1f at 240x128, %.1f at 640x256.\n",
	       planning_ns_per_pixel(128, 64), planning_ns_per_pixel(240, 128),
	       planning_ns_per_pixel(640, 256));
}

static void cat_on_console(const char *name)
{
	struct panel *panel = console_open(name);
	struct picture *wanted = picture_new(240, 128);
	const int lines = 2000;
	s64 start;

	must_run("seq -f 'line %%g of a long file' %d >/tmp/long", lines);
	sim_restart_count(panel);
	start = now_ns();
	must_run("cat /tmp/long >/dev/tty1");
	fsync(panel->fd);
	printf("`cat` of %d lines on fbcon, %s: %.0f ms, %lld cycles.\n", lines, name,
	       (now_ns() - start) / 1e6, sim_count(panel, "writes"));

	for (int row = 0; row < 15; row++)
		console_text(wanted, 0, row, str("line %d of a long file", lines - 14 + row),
			     false);
	check_glass(panel, wanted);
	put_away(panel);
}

int main(void)
{
	setvbuf(stdout, NULL, _IOLBF, 0);
	guest_init();
	/* Let the kernel finish what booting began. */
	sleep_ms(60000);
	if (!getenv("T6963C_CASE"))
		workload_table();

	puts("\n| Figure | Measured | Target |\n| --- | --- | --- |");
	pace_and_calls();
	latency();
	refresh_share(false);
	refresh_share(true);
	memory();
	growth();
	cat_on_console("8k-timed");
	cat_on_console("32k-timed");

	return missed;
}
