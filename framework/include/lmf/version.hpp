// The version of lmf.
#pragma once

#define LMF_VERSION "0.1.0"
