if HAVE_CHECK
check_PROGRAMS = unit-tests
unit_tests_SOURCES = $(unit_test_sources)
unit_tests_LDADD = libcore.la $(CHECK_LIBS)
endif

test_environment = EDIDTOOL='$(abs_builddir)/edidtool' EDIDTOOL_PANELS='$(abs_srcdir)/panels' \
	PYTHONDONTWRITEBYTECODE=1

check-local: edidtool $(check_PROGRAMS)
	$(test_environment) ./unit-tests
	$(test_environment) $(PYTHON) $(srcdir)/tests/cli/run.py
