// SPDX-License-Identifier: GPL-2.0-only
#include <endian.h>
#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <uninorm.h>

#include "decode.h"

#define NATIVE_UTF32	(htole16(1) == 1 ? "UTF-32LE" : "UTF-32BE")
/* In some legacy encodings one byte stands for several characters. */
#define MAX_EXPANSION	4

/* UTF-32LE comes before UTF-16LE, whose mark is the start of its own. */
static const struct mark {
	const char *bytes;
	size_t len;
	const char *encoding;
} marks[] = {
	{ "\xef\xbb\xbf", 3, "UTF-8" },
	{ "\xff\xfe\0\0", 4, "UTF-32LE" },
	{ "\0\0\xfe\xff", 4, "UTF-32BE" },
	{ "\xff\xfe", 2, "UTF-16LE" },
	{ "\xfe\xff", 2, "UTF-16BE" },
};

static const char *marked_encoding(const u8 *bytes, size_t len)
{
	for (size_t i = 0; i < ARRAY_SIZE(marks); i++)
		if (len >= marks[i].len && !memcmp(bytes, marks[i].bytes, marks[i].len))
			return marks[i].encoding;

	return NULL;
}

static size_t occurrences(const u32 *text, size_t count, u32 character)
{
	size_t found = 0;

	while (count--)
		found += *text++ == character;

	return found;
}

/* A carriage return by itself ends a line too. */
static void mend_line_ends(u32 *text, size_t count)
{
	for (size_t i = 0; i < count; i++)
		if (text[i] == '\r' &&
		    (i + 1 == count || (text[i + 1] != '\n' && text[i + 1] != '\r')))
			text[i] = '\n';
}

u32 *decode_text(const u8 *bytes, size_t len, const char *encoding, size_t *count,
		 char *error, size_t error_size)
{
	size_t room = (len + 1) * MAX_EXPANSION * sizeof(u32), left = len;
	u32 *text = malloc(room), *composed = NULL;
	char *in = (char *)bytes, *out = (char *)text;
	iconv_t converter;
	bool whole;

	encoding = marked_encoding(bytes, len) ?: encoding;
	converter = iconv_open(NATIVE_UTF32, encoding);
	if (!text || converter == (iconv_t)-1) {
		snprintf(error, error_size, "cannot convert from the encoding '%s'", encoding);
		free(text);
		return NULL;
	}
	whole = iconv(converter, &in, &left, &out, &room) != (size_t)-1;
	iconv(converter, NULL, NULL, &out, &room);
	iconv_close(converter);
	*count = (u32 *)out - text;

	if (occurrences(text, *count, 0)) {
		snprintf(error, error_size, "the text has zero bytes: %s",
			 "it is binary, or UTF-16 without a byte-order mark (try --encoding UTF-16LE)");
	} else if (!whole) {
		snprintf(error, error_size,
			 "line %zu: byte 0x%02x is not valid %s; name the encoding with --encoding",
			 occurrences(text, *count, '\n') + 1, (u8)*in, encoding);
	} else {
		mend_line_ends(text, *count);
		composed = u32_normalize(UNINORM_NFC, text, *count, NULL, count);
		if (!composed)
			snprintf(error, error_size, "%s", strerror(errno));
	}
	free(text);

	return composed;
}
