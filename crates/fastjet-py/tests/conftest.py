import pytest
import vector

pytest.register_assert_rewrite("support", "side_by_side")
vector.register_awkward()
