lmf_builtin(lambda_lift SOURCES lambda_lift.cpp)
