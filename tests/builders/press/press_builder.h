#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace relicfs::builders::press {

// High byte first; a negative one in two's complement.
std::string words(std::initializer_list<int> values);
// The two words of a curve's coefficient.
std::string real(double value);

struct Entity {
  int origin_x = 0;
  int origin_y = 0;
  int font_set = 0;
  std::string commands;
  std::string data;

  Entity& command(std::initializer_list<int> bytes, std::string_view its_data = {});
  Entity& at(int x, int y);
  Entity& font(int number);
  Entity& text(std::string_view characters);
  Entity& colour(int hue, int saturation, int brightness);
  Entity& rule(int width, int height);
  Entity& object(std::string_view outlines);
  Entity& dots(std::string_view picture);
};

struct Font {
  std::string family = "TIMESROMAN";
  int size = 10;
  int face = 0;
  int rotation = 0;
  // By default, its place in the file's list.
  int number = -1;
  int set = 0;
  int first = 0;
  int last = 127;
  int source = 0;
};

struct File {
  std::vector<Font> fonts = {Font()};
  std::vector<std::vector<Entity>> pages;
  std::string name;
  std::string creator;
  std::string date_text;
  // Seconds since 1901.
  uint32_t time = UINT32_MAX;

  std::string bytes() const;
};

// The commands and samples of a picture. `more` are further commands.
std::string picture(int coding, int dots, int lines, std::string_view samples,
                    std::string_view more = {});

}  // namespace relicfs::builders::press
