ACLOCAL_AMFLAGS = -I build-aux

AM_CPPFLAGS = -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -I$(srcdir)/include -I$(srcdir)/src \
	-DPANELS_PATH='"$(pkgdatadir)/panels"' -DPNP_IDS_PATH='"$(pnp_ids)"' \
	$(JANSSON_CFLAGS) $(LIBEDIT_CFLAGS) $(LIBMD_CFLAGS) $(ZLIB_CFLAGS)
AM_CFLAGS = -std=c11 -Wall -Wextra $(TUNING_CFLAGS)
AM_LDFLAGS = -Wl,--as-needed

# The program and the tests link the whole library statically, internal functions included.
noinst_LTLIBRARIES = libcore.la
libcore_la_LIBADD = $(JANSSON_LIBS) $(LIBMD_LIBS) $(ZLIB_LIBS) -lm

bin_PROGRAMS = edidtool
edidtool_LDADD = libcore.la

include build-aux/sources.mk
include tests/tests.mk
