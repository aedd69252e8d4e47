pytest_plugins = ["tests.support.cases", "tests.support.site", "tests.support.browser"]
