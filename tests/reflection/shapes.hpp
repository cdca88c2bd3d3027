#pragma once

struct Circle {
  double radius;
  char label[4];
};
