/* SPDX-License-Identifier: GPL-2.0-only */
/* In the guest: a simulated panel from the list in ../panels, and the driver on it. */
#ifndef PANEL_H
#define PANEL_H

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "picture.h"

struct panel {
	const char *name;
	int width, height, cell;	/* as the simulator has them */
	u8 rom[128 * 8];
	int fb_number, fd;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	u8 *memory;
};

/* Files. Writes return 0 or an errno; the text that is read lasts for 4 more reads. */
int write_file(const char *path, const void *data, size_t len);
int write_text(const char *path, const char *text);
const char *read_text(const char *path);
/* Runs a command and returns its exit status; @output gets what it printed. */
__printf(2, 3) int shell(const char **output, const char *format, ...);
/* Starts a command, which ends with the case. What it prints goes to programs.log. */
__printf(1, 2) pid_t start(const char *format, ...);
void must_run_at(const char *file, int line, const char *command);
/* Checks that a command fails, and that it says @message. */
void must_refuse_at(const char *file, int line, const char *command, const char *message);
#define must_refuse(...)	must_refuse_at(__FILE__, __LINE__, __VA_ARGS__)
#define must_run(...)	must_run_at(__FILE__, __LINE__, str(__VA_ARGS__))

bool kernel_at_least(int major, int minor);
s64 now_ns(void);
void sleep_ms(int ms);
/* For what takes as long as the emulator does. */
#define PATIENCE_MS	number_from_environment("T6963C_PATIENCE_MS", 120000)
/* Sleeps after a look that began at @looked. False if that was after the @deadline. */
bool pause_between_looks(s64 looked, s64 deadline);
/* Fails unless @condition comes true within @ms. */
#define eventually(ms, condition) do {					\
	s64 looked_ = now_ns(), deadline_ = looked_ + (ms) * 1000000LL;	\
									\
	for (; !(condition); looked_ = now_ns())			\
		if (!pause_between_looks(looked_, deadline_))		\
			fail("never came true: %s", #condition);	\
} while (0)

/*
 * The driver's messages since the last call. Any other warning in the kernel's
 * log fails the case, and so does one of the driver's that nobody asked for.
 */
const char *driver_log(void);
void log_open(void);
/* Also lets warnings pass that contain @text, but never one of the kernel's bug reports. */
void log_forgive(const char *text);
bool log_drain(char *ours, size_t size, const char *forgiven);

/* Makes every case end with all panels unbound, no violation and a clean log. */
void guest_init(void);

struct panel *sim_bind(const char *name);
void supplies_bind(struct panel *panel);
int driver_bind(struct panel *panel);
int driver_unbind(struct panel *panel);
/* Checks that the probe fails with one message, and returns that. */
const char *failed_probe(struct panel *panel);
void fb_open(struct panel *panel);
void fb_close(struct panel *panel);
void fb_reread_mode(struct panel *panel);
/* Brings the first console to the front, empty and awake, with no cursor. */
void console_reset(void);
void console_attach(bool attached);
/* Paints ASCII in the font of the first console. */
void console_text(struct picture *picture, int column, int row, const char *text, bool reverse);
/* All of the above, with fbcon off the panel, no refresh, and the counters at 0. */
struct panel *panel_open(const char *name);
/* As panel_open(), but fbcon stays, with an empty screen and no cursor. */
struct panel *console_open(const char *name);

const char *sim_path(const struct panel *panel, const char *file);
void sim_set(const struct panel *panel, const char *file, long value);
s64 sim_state(const struct panel *panel, const char *key);
s64 sim_count(const struct panel *panel, const char *key);
/* Resets the counters, and so forgives the violations that a fault has caused. */
void sim_clear(const struct panel *panel);
/* Checks that there was no violation, and resets the counters. */
void sim_restart_count(const struct panel *panel);
void sim_glyph(const struct panel *panel, u8 code, u8 lines[8]);
struct picture *glass(const struct panel *panel);
bool glass_is(const struct panel *panel, const struct picture *wanted);
void check_glass_at(const char *file, int line, const struct panel *panel,
		    const struct picture *wanted);
#define check_glass(panel, wanted)	check_glass_at(__FILE__, __LINE__, panel, wanted)

const char *knob_path(const struct panel *panel, const char *knob);
int knob_try(const struct panel *panel, const char *knob, const char *value);
void knob_set(const struct panel *panel, const char *knob, const char *value);
const char *knob_get(const struct panel *panel, const char *knob);
long knob_number(const struct panel *panel, const char *knob);
/* Returns 0 or an errno. */
int knob_write_at(const struct panel *panel, const char *knob, off_t offset,
		  const void *data, size_t len);
/* Also tells the simulator what the mode promises, and makes the wait state its worst. */
void set_bus_mode(const struct panel *panel, const char *mode);

/* 0 or an errno. */
int fb_ioctl(const struct panel *panel, unsigned long request, void *arg);
void set_depth(struct panel *panel, int bits, bool grey);
void put_pixel(const struct panel *panel, int x, int y, u32 value);
/* Into the mapping, from line @top, in black and white. */
void draw(const struct panel *panel, const struct picture *picture, int top);
/* Draws at the top, and waits with fsync(). */
void show(const struct panel *panel, const struct picture *picture);
struct picture *show_noise(const struct panel *panel);
/* Shows the picture, checks the glass, and returns the bus write cycles it took. */
s64 cycles_to_show(const struct panel *panel, const struct picture *picture);

#endif
