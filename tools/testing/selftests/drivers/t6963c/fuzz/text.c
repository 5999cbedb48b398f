// SPDX-License-Identifier: GPL-2.0-only
/* The driver's UTF-8 decoder, and t6963ctl's, on the same bytes. */

#include <assert.h>
#include <stdlib.h>
#include <unistr.h>

#include "decode.h"
#include "text.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t len)
{
	u8 cells[7 * 3] = { }, back[T6963C_TEXT_MAX(7, 3)];
	struct t6963c_page page = { cells, 7, 3, 7, len % 2 ? 101 : 201 };
	struct t6963c_writer writer = { };
	bool valid = t6963c_text_valid(&writer, data, len);
	char error[160];
	size_t count;

	if (valid)
		t6963c_text_write(&page, &writer, data, len);
	assert((valid && !writer.utf8.missing) == !u8_check(data, len));
	assert(!u8_check(back, t6963c_text_read(&page, back)));

	free(decode_text(data, len, "UTF-8", &count, error, sizeof(error)));

	return 0;
}
