"""Jupyter's own test of a kernel, with ficklab's samples."""

import unittest

import jupyter_kernel_test


class FicklabKernel(jupyter_kernel_test.KernelTests):
    kernel_name = "ficklab"
    language_name = "typescript"
    file_extension = ".ts"

    code_hello_world = "console.log('hello, world')"
    code_stderr = "console.error('oops')"
    code_generate_error = "throw new Error('oops')"
    code_execute_result = [
        {"code": "1 + 2 + 3", "result": "6"},
        {"code": "[1, 2].map(String)", "result": "[ '1', '2' ]"},
    ]
    code_display_data = [{"code": "display.html('<b>bold</b>')", "mime": "text/html"}]
    code_inspect_sample = "Simulation"
    code_history_pattern = "1 + 2*"
    supported_history_operations = ("tail", "range", "search")
    completion_samples = [{"text": "Math.sq", "matches": {"sqrt"}}]
    complete_code_samples = ["1", "const a = [1,\n2]", "await sim.run(1)", "f[1, 2, 3] = 4"]
    incomplete_code_samples = ["function f() {", "const a = [1,", "`text", "1 +"]
    invalid_code_samples = ["const = 7q", "'text"]

    # Cells have no pager and no clear_output, which the protocol leaves optional.
    test_pager = None
    test_clear_output = None


if __name__ == "__main__":
    unittest.main()
