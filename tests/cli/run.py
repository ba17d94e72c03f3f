"""Runs the command-line tests: all of them, or the modules or tests named as arguments."""

import sys
import unittest
from pathlib import Path

loader = unittest.defaultTestLoader
tests = loader.loadTestsFromNames(sys.argv[1:]) if sys.argv[1:] else loader.discover(Path(__file__).parent)
result = unittest.TextTestRunner(stream=sys.stdout).run(tests)
for test, reason in result.skipped:
    print(f"skipped {test.id()}: {reason}")
failed = len({getattr(test, "test_case", test).id() for test, _ in result.failures + result.errors})
print(f"{result.testsRun - failed - len(result.skipped)} passed, {failed} failed, {len(result.skipped)} skipped")
sys.exit(not result.wasSuccessful())
