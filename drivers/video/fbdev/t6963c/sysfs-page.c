// SPDX-License-Identifier: GPL-2.0-only
/* The files in sysfs that hold the text page, its attributes and its glyphs. */

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "sysfs.h"
#include "update.h"

static int no_room(struct device *dev, const char *what)
{
	struct t6963c_panel *panel = dev_get_drvdata(dev);

	dev_warn_ratelimited(dev, "no room for %s: the picture takes %u of the %u bytes of RAM\n",
			     what, panel->layout.halves * panel->layout.picture_size,
			     panel->config.ram_size);

	return -ENOSPC;
}

int t6963c_need_text(struct device *dev)
{
	struct t6963c_panel *panel = dev_get_drvdata(dev);

	return panel->layout.has_text ? 0 : no_room(dev, "text");
}

/* Is there room for the glyphs from code @first up? */
int t6963c_need_glyphs(struct device *dev, unsigned int first)
{
	struct t6963c_panel *panel = dev_get_drvdata(dev);

	if (first >= panel->layout.first_glyph)
		return 0;

	return no_room(dev, panel->layout.first_glyph < T6963C_GLYPHS ? "glyphs 00-7F" : "glyphs");
}

static struct t6963c_panel *to_panel(struct kobject *kobj)
{
	return dev_get_drvdata(kobj_to_dev(kobj));
}

static struct t6963c_page page_of(const struct t6963c_panel *panel, struct t6963c_scene *scene)
{
	return (struct t6963c_page){
		.cells = scene->cells,
		.columns = panel->layout.text_columns,
		.rows = panel->layout.text_rows,
		.pitch = panel->layout.pitch,
		.rom = panel->config.font_rom,
	};
}

static ssize_t content_read(struct file *file, struct kobject *kobj,
			    T6963C_BIN_ATTRIBUTE *attr,
			    char *buf, loff_t offset, size_t count)
{
	struct t6963c_panel *panel = to_panel(kobj);
	struct t6963c_page page;
	ssize_t len;
	u8 *text;

	text = kmalloc(T6963C_TEXT_MAX(panel->layout.text_columns, panel->layout.text_rows),
		       GFP_KERNEL);
	if (!text)
		return -ENOMEM;

	page = page_of(panel, t6963c_scene_lock(panel->update));
	len = t6963c_text_read(&page, text);
	t6963c_scene_unlock(panel->update);

	len = memory_read_from_buffer(buf, count, &offset, text, len);
	kfree(text);

	return len;
}

/* Under the scene's lock: where a write carries on. A shell may send one printf as several. */
static int resume_writer(struct t6963c_panel *panel, const struct file *file, loff_t offset,
			 struct t6963c_writer *writer)
{
	bool appending = file->f_flags & O_APPEND;

	*writer = offset || appending ? panel->writer : (struct t6963c_writer){ };
	writer->scrolls = appending;
	if (offset && !appending && (file != panel->writer_file || offset != panel->writer_offset))
		return -ESTALE;

	return 0;
}

static int write_page(struct t6963c_panel *panel, const struct t6963c_page *page,
		      const struct file *file, const char *buf, loff_t offset, size_t count)
{
	struct t6963c_writer writer;
	int ret;

	ret = resume_writer(panel, file, offset, &writer);
	if (ret)
		return ret;

	/* An earlier file may have been closed in the middle of a character. */
	if (!offset && !t6963c_text_valid(&writer, buf, count))
		writer.utf8.missing = 0;
	if (!t6963c_text_valid(&writer, buf, count))
		return -EINVAL;

	if (!offset && !writer.scrolls)
		memset(page->cells, 0, page->pitch * page->rows);
	t6963c_text_write(page, &writer, buf, count);
	panel->writer = writer;
	panel->writer_file = file;
	panel->writer_offset = offset + count;

	return 0;
}

static ssize_t content_write(struct file *file, struct kobject *kobj,
			     T6963C_BIN_ATTRIBUTE *attr,
			     char *buf, loff_t offset, size_t count)
{
	struct t6963c_panel *panel = to_panel(kobj);
	struct t6963c_page page;
	int ret;

	ret = t6963c_need_text(kobj_to_dev(kobj));
	if (ret)
		return ret;

	page = page_of(panel, t6963c_scene_lock(panel->update));
	ret = write_page(panel, &page, file, buf, offset, count);
	if (ret) {
		t6963c_scene_unlock(panel->update);
		return ret;
	}
	t6963c_scene_commit(panel->update);

	return count;
}

/* One of the scene's arrays as a file. The file leaves out the gaps between rows. */
struct grid {
	size_t start;		/* within the scene */
	unsigned int columns, rows, pitch;
};

static struct grid cell_grid(const struct t6963c_panel *panel, size_t start)
{
	const struct t6963c_layout *layout = &panel->layout;

	return (struct grid){ start, layout->text_columns, layout->text_rows, layout->pitch };
}

#define CELLS(panel)		cell_grid(panel, offsetof(struct t6963c_scene, cells))
#define ATTRIBUTES(panel)	cell_grid(panel, offsetof(struct t6963c_scene, attributes))

static const struct grid glyph_grid = {
	offsetof(struct t6963c_scene, glyphs), T6963C_CELL_HEIGHT, T6963C_GLYPHS, T6963C_CELL_HEIGHT
};

static u8 *grid_byte(struct t6963c_scene *scene, struct grid grid, unsigned int at)
{
	return (u8 *)scene + grid.start + at / grid.columns * grid.pitch + at % grid.columns;
}

static size_t room_from(struct grid grid, loff_t offset)
{
	return max_t(loff_t, grid.columns * grid.rows - offset, 0);
}

static ssize_t grid_read(struct t6963c_panel *panel, struct grid grid,
			 char *buf, loff_t offset, size_t count)
{
	struct t6963c_scene *scene = t6963c_scene_lock(panel->update);
	size_t i;

	count = min(count, room_from(grid, offset));
	for (i = 0; i < count; i++)
		buf[i] = *grid_byte(scene, grid, offset + i);
	t6963c_scene_unlock(panel->update);

	return count;
}

static ssize_t grid_write(struct t6963c_panel *panel, struct grid grid,
			  const char *buf, loff_t offset, size_t count)
{
	struct t6963c_scene *scene;
	size_t i;

	if (count > room_from(grid, offset))
		return -EFBIG;

	scene = t6963c_scene_lock(panel->update);
	for (i = 0; i < count; i++)
		*grid_byte(scene, grid, offset + i) = buf[i];
	/* What is appended to text/content goes below cells that were set by hand. */
	if (grid.start == offsetof(struct t6963c_scene, cells)) {
		struct t6963c_page page = page_of(panel, scene);

		if (t6963c_text_end(&page).row != panel->writer.row + !!panel->writer.column)
			panel->writer = t6963c_text_end(&page);
	}
	t6963c_scene_commit(panel->update);

	return count;
}

static ssize_t cells_read(struct file *file, struct kobject *kobj,
			  T6963C_BIN_ATTRIBUTE *attr,
			  char *buf, loff_t offset, size_t count)
{
	return grid_read(to_panel(kobj), CELLS(to_panel(kobj)), buf, offset, count);
}

static ssize_t cells_write(struct file *file, struct kobject *kobj,
			   T6963C_BIN_ATTRIBUTE *attr,
			   char *buf, loff_t offset, size_t count)
{
	int ret = t6963c_need_text(kobj_to_dev(kobj));
	size_t i;

	for (i = 0; i < count && !ret; i++)
		if ((u8)buf[i] >= T6963C_ROM_GLYPHS)
			ret = t6963c_need_glyphs(kobj_to_dev(kobj), (u8)buf[i]);

	return ret ?: grid_write(to_panel(kobj), CELLS(to_panel(kobj)), buf, offset, count);
}

static ssize_t attributes_read(struct file *file, struct kobject *kobj,
			       T6963C_BIN_ATTRIBUTE *attr,
			       char *buf, loff_t offset, size_t count)
{
	return grid_read(to_panel(kobj), ATTRIBUTES(to_panel(kobj)), buf, offset, count);
}

static bool is_attribute(u8 byte)
{
	byte &= ~T6963C_ATTR_BLINK;

	return byte == T6963C_ATTR_NORMAL || byte == T6963C_ATTR_HIDDEN ||
	       byte == T6963C_ATTR_REVERSE;
}

static ssize_t attributes_write(struct file *file, struct kobject *kobj,
				T6963C_BIN_ATTRIBUTE *attr,
				char *buf, loff_t offset, size_t count)
{
	size_t i;

	for (i = 0; i < count; i++)
		if (!is_attribute(buf[i]))
			return -EINVAL;

	return t6963c_need_text(kobj_to_dev(kobj)) ?:
	       grid_write(to_panel(kobj), ATTRIBUTES(to_panel(kobj)), buf, offset, count);
}

static ssize_t glyphs_read(struct file *file, struct kobject *kobj,
			   T6963C_BIN_ATTRIBUTE *attr,
			   char *buf, loff_t offset, size_t count)
{
	return grid_read(to_panel(kobj), glyph_grid, buf, offset, count);
}

static ssize_t glyphs_write(struct file *file, struct kobject *kobj,
			    T6963C_BIN_ATTRIBUTE *attr,
			    char *buf, loff_t offset, size_t count)
{
	unsigned int at = min_t(loff_t, offset, T6963C_GLYPH_TABLE);

	return t6963c_need_glyphs(kobj_to_dev(kobj), at / T6963C_CELL_HEIGHT) ?:
	       grid_write(to_panel(kobj), glyph_grid, buf, offset, count);
}

/* They hold what is on the screen, so not everyone may read them. */
static BIN_ATTR(content, 0600, content_read, content_write, 0);
static BIN_ATTR(cells, 0600, cells_read, cells_write, 0);
static BIN_ATTR(attributes, 0600, attributes_read, attributes_write, 0);
static BIN_ATTR(glyphs, 0600, glyphs_read, glyphs_write, 0);

T6963C_BIN_ATTRIBUTE *t6963c_page_attrs[] = {
	&bin_attr_content,
	&bin_attr_cells,
	&bin_attr_attributes,
	&bin_attr_glyphs,
	NULL
};
