#pragma once

#include <string>
#include <string_view>

namespace relicfs::index {

// For what write_typed_text() gives. On a narrow screen the lines of a paragraph run on, since
// each would else leave a few words on a line of their own.
inline constexpr std::string_view kTypedTextRules =
    R"(pre{margin:0;font:.92rem/1.5 ui-monospace,Menlo,Consolas,"DejaVu Sans Mono",monospace;white-space:pre-wrap}
.quoted{color:var(--soft)}
@media(max-width:44rem){pre{font-size:.82rem}.joint{white-space:normal}}
)";

// A <pre> element. Control characters are shown by their symbols.
std::string write_typed_text(std::string_view text);

// A line of `words`, less those that only draw a rule, such as "-----".
std::string without_rules(std::string_view words);

// The start of what the writer says, as one line, passing over what is quoted.
std::string first_words_of(std::string_view text);

}  // namespace relicfs::index
