import pytest
import vector

pytest.register_assert_rewrite("support")
vector.register_awkward()
