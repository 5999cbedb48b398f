// SPDX-License-Identifier: GPL-2.0-only
/* In the large root: the recipes in Documentation/programs.md, judged by the glass. */

#include <signal.h>

#include "lib/layers.h"

#define SHOW	"exec python3 /usr/local/share/show.py "

/* In /tmp/picture.pbm and .bmp, in which a lit pixel is white. */
static struct picture *make_picture(void)
{
	struct picture *picture = picture_new(240, 128), *negative = picture_new(240, 128);

	for (int i = 0; i < 60; i++)
		picture_scribble(picture);
	for_each_pixel(picture, x, y)
		pixel(negative, x, y)[0] = !*pixel(picture, x, y);
	picture_save(negative, "/tmp/picture.pbm");
	if (access("/tmp/picture.bmp", F_OK))
		must_run("cd /tmp && python3 -c 'from PIL import Image; %s'",
			 "Image.open(\"picture.pbm\").convert(\"RGB\").save(\"picture.bmp\")");

	return picture;
}

static const struct recipe {
	const char *name, *command;
} recipes[] = {
	{ "Qt", SHOW "qt" },
	{ "ffmpeg", "exec ffmpeg -loglevel error -i /tmp/picture.bmp -pix_fmt bgra -f fbdev /dev/fb0" },
	{ "mplayer", "exec mplayer -really-quiet -noconsolecontrols -vo fbdev2:/dev/fb0 -loop 0 "
		     "-mf fps=0.1 mf:///tmp/picture.bmp" },
	{ "Pillow", SHOW "pillow" },
	{ "Pillow at depth 1", "fbset -depth 1; " SHOW "pillow_mono" },
	{ "luma.core", "ln -sf fb0 /dev/t6963c; fbset -vyres 128; " SHOW "luma" },
	{ "pygame, copied", "export SDL_VIDEODRIVER=dummy; " SHOW "pygame_copy" },
};

static void shows_the_picture(const void *arg)
{
	const struct recipe *recipe = arg;
	struct picture *picture = make_picture();
	struct panel *panel = panel_open("stock");

	start("%s", recipe->command);
	eventually(PATIENCE_MS, glass_is(panel, picture));
}

static void ffmpeg_is_dithered(const void *unused)
{
	struct panel *panel = panel_open("stock");

	knob_set(panel, "dither", "ordered");
	must_run("ffmpeg -loglevel error -f lavfi -i color=0x404040:240x128 -frames 1 %s",
		 "-pix_fmt bgra -f fbdev /dev/fb0");
	fsync(panel->fd);
	check_in(picture_count(glass(panel)), 240 * 128 / 5, 240 * 128 * 3 / 10);
}

static bool has_dark_line(const struct panel *panel)
{
	return picture_contains(glass(panel), picture_new(150, 1), false);
}

static void qt_keeps_its_frames(const void *unused)
{
	struct panel *panel = panel_open("stock");

	start(SHOW "qt widgets");
	eventually(PATIENCE_MS, picture_count(glass(panel)) > 240 * 100);
	sleep_ms(2000);
	check(!has_dark_line(panel));
	knob_set(panel, "threshold", "200");
	check(has_dark_line(panel));
	picture_save(glass(panel), "picture-qt.pbm");
}

static void plymouth_shows_its_splash(const void *unused)
{
	struct picture *picture = make_picture();
	struct panel *panel = console_open("stock");

	must_run("mkdir -p /etc/plymouth /run/udev/data /usr/share/plymouth/themes/lcd && %s && %s",
		 "printf '[Daemon]\\nTheme=lcd\\nDeviceTimeout=0.1\\n' >/etc/plymouth/plymouthd.conf",
		 "python3 -c 'from PIL import Image; Image.open(\"/tmp/picture.bmp\").save(\"/tmp/p.png\")'");
	must_run("cd /usr/share/plymouth/themes/lcd && %s && %s",
		 "printf '[Plymouth Theme]\\nModuleName=script\\n[script]\\nImageDir=/tmp\\nScriptFile=/tmp/s\\n' >lcd.plymouth",
		 "echo 'sprite = Sprite(Image(\"p.png\"));' >/tmp/s");
	start("/lib/systemd/systemd-udevd & udevadm trigger -c add -s graphics; %s",
	      "exec plymouthd --no-daemon --kernel-command-line='splash plymouth.ignore-serial-consoles'");
	eventually(PATIENCE_MS, !shell(NULL, "plymouth show-splash"));
	eventually(PATIENCE_MS, glass_is(panel, picture));
	must_run("plymouth quit");
	driver_log();
}

/* It asks for 640x480 and the like, and must be told the panel's size. */
static void sdl_1_2_finds_the_mode(const void *unused)
{
	struct panel *panel = panel_open("stock");
	const char *output;

	shell(&output, "exec <>/dev/tty1; SDL_NOMOUSE=1 SDL_VIDEODRIVER=fbcon python3 -c '%s'",
	      "import ctypes as c; s = c.CDLL(\"libSDL-1.2.so.0\"); s.SDL_Init(32); "
	      "s.SDL_SetVideoMode.restype = c.c_void_p; v = c.c_void_p(s.SDL_SetVideoMode(240, 128, 32, 0)); "
	      "print(v); s.SDL_FillRect(v, None, 0xffffff); s.SDL_Flip(v)");
	fsync(panel->fd);
	note("%s %d", output, picture_count(glass(panel)));
}

static bool shows_word(const struct panel *panel, const char *word, bool reverse)
{
	struct picture *wanted = picture_new(5 * strlen(word), 8);

	console_text(wanted, 0, 0, word, false);

	return picture_contains(glass(panel), wanted, reverse);
}

static const struct full_screen {
	const char *name, *command, *plain, *on_a_bar;
} full_screen[] = {
	{ "htop", "htop -d 100", "Tasks", "PID" },
	{ "mc", "mc -u /usr /etc", "bin", "/.." },
	{ "nano", "nano /etc/passwd", "root", "passwd" },
};

static void its_bars_stand_out(const void *arg)
{
	const struct full_screen *program = arg;
	struct panel *panel = console_open("stock");

	must_run("setfont -C /dev/tty1 /usr/share/consolefonts/spleen-5x8.psfu.gz");
	start("exec <>/dev/tty1 >&0; exec %s", program->command);
	eventually(PATIENCE_MS, shows_word(panel, program->plain, false) &&
		   shows_word(panel, program->on_a_bar, true));
	picture_save(glass(panel), str("picture-%s.pbm", program->name));
}

static void lcdproc_runs_on_the_text_layer(const void *unused)
{
	struct panel *panel = panel_open("narrow");

	must_run("printf '%s' \"$(echo /usr/lib/*/lcdproc)\" >/tmp/LCDd.conf; ifconfig lo up",
		 "[server]\\nDriverPath=%s/\\nDriver=curses\\nUser=root\\nReportLevel=0\\n"
		 "Hello=\"Pump room\"\\n[curses]\\nSize=40x16\\nTopLeftX=0\\nTopLeftY=0\\nDrawBorder=no\\n");
	start("exec t6963ctl run LCDd -f -c /tmp/LCDd.conf");
	eventually(PATIENCE_MS, shows_text(panel, "Pump room"));
	start("(printf '%s'; sleep 999) | nc 127.0.0.1 13666",
	      "hello\\nscreen_add s\\nwidget_add s w string\\nwidget_set s w 3 2 {Flow 12 l/min}\\n");
	eventually(PATIENCE_MS, shows_text(panel, "Flow 12 l/min"));
}

int main(void)
{
	guest_init();
	for (size_t i = 0; i < ARRAY_SIZE(recipes); i++)
		run_case(shows_the_picture, &recipes[i], "%s", recipes[i].name);
	RUN(ffmpeg_is_dithered);
	RUN(qt_keeps_its_frames);
	RUN(plymouth_shows_its_splash);
	RUN(sdl_1_2_finds_the_mode);
	for (size_t i = 0; i < ARRAY_SIZE(full_screen); i++)
		run_case(its_bars_stand_out, &full_screen[i], "%s", full_screen[i].name);
	RUN(lcdproc_runs_on_the_text_layer);

	return finish();
}
