# SPDX-License-Identifier: GPL-2.0-only
# For tools/testing/selftests/drivers/t6963c in a kernel tree.
CFLAGS += -O2 -Wall -I../.. $(KHDR_INCLUDES)
TEST_GEN_PROGS := $(basename $(wildcard *.c))
TEST_FILES := panels
LOCAL_HDRS += $(wildcard lib/*.h)

include ../../lib.mk

$(TEST_GEN_PROGS): $(wildcard lib/*.c)
