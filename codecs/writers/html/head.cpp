#include "codecs/writers/html/head.h"

#include <algorithm>

#include "codecs/support/ascii.h"

namespace relicfs::html {
namespace {

// --area is the text's width in points. --u is a point across the page, less where the window is
// too narrow; --f is a point of type.
constexpr std::string_view kPageRules =
    R"(;--u:min(1pt,(100vw - 40px)/var(--area));--f:1pt;--justify:justify;
--serif:"Times New Roman",Times,"Liberation Serif",serif;--sans:Helvetica,Arial,"Liberation Sans",sans-serif;--mono:"Courier New","Liberation Mono",monospace;
color:#000;background:#e6e6e6;-webkit-text-size-adjust:100%;text-size-adjust:100%}
body{margin:0;font:12pt/1.35 var(--serif);overflow-wrap:break-word;tab-size:8}
section{display:flow-root;width:calc(var(--area)*var(--u));margin:12px auto;padding:clamp(12px,50vw - var(--area)*.5pt - 20px,48pt);background:#fff;box-shadow:0 1px 3px #0004;-webkit-print-color-adjust:exact;print-color-adjust:exact}
p{margin:0;white-space:pre-wrap}
header{margin-bottom:12pt;padding-bottom:4pt;border-bottom:1px solid #ccc}
footer{margin-top:12pt;padding-top:4pt;border-top:1px solid #ccc}
img,.px{max-width:100%}
.px{display:inline-block;image-rendering:pixelated}
@media screen and (max-width:480px){:root{--justify:left}}
@media print{:root{--u:min(1pt,99vw/var(--area));background:none}section{margin:0 auto;padding:0;box-shadow:none}section+section{break-before:page}}
)";

constexpr std::string_view kCellRules =
    R"([class^=t]{display:inline-block;box-sizing:border-box;min-width:calc(var(--w)*var(--u));padding-right:calc((var(--f) - var(--u))*8);text-indent:0;text-align:left;tab-size:0}
.tc,.tr{padding:0;white-space:pre}.tc{text-align:center}.tr{text-align:right}
.tf{display:inline-flex;align-items:baseline;padding:0}.tf>:empty{display:none}.tf>:last-child{flex:1}.u{background:linear-gradient(currentColor 0 0) 0 calc(50% + .47em)/100% 1px no-repeat}
.cols{--f:max(var(--u),.72pt)}
)";

constexpr std::string_view kStructureRules =
    R"(h1,h2,h3,h4,h5,h6{margin:1em 0 .4em;line-height:1.2;break-after:avoid}
h1{font-size:1.7em}h2{font-size:1.35em}h3{font-size:1.15em}h4,h5,h6{font-size:1em}
section>:first-child{margin-top:0}
ul,ol,dl,pre,figure,blockquote,.wide{margin:.7em 0}
ul,ol{padding-left:min(2em,10%)}li ul,li ol{margin:0}
dt{font-weight:bold}dd{margin:0 0 .3em 1.5em}
dt,dd,td{white-space:pre-wrap}
blockquote{padding-left:1em;border-left:3px solid #ccc}
pre,kbd{font-family:var(--mono)}kbd{font-size:.9em}
pre{font-size:10pt;line-height:1.2;padding:.5em;background:#f5f5f5}
pre,.wide{overflow-x:auto}
figure{break-inside:avoid}figure pre{margin:.3em 0}figcaption{font-size:.9em}
table{border-collapse:collapse}td{padding:.15em .5em;border:1px solid #bbb;vertical-align:top}.n{text-align:right}
sup{line-height:0}aside{font-size:.9em}hr{margin:1em 0;border:0;border-top:1px solid #999}
.aside,summary{margin:.5em 0;font:9pt var(--sans);color:#555}
@media print{pre{white-space:pre-wrap}}
)";

bool is_language_tag(std::string_view tag) {
  return !tag.empty() &&
         std::ranges::all_of(tag, [](char c) { return ascii::is_alnum(c) || c == '-'; });
}

}  // namespace

void append_head(std::string& out, const Canvas& canvas) {
  const Document& document = canvas.document;
  out += "<!DOCTYPE html>\n<html";
  if (is_language_tag(document.language)) {
    out += " lang=\"" + document.language + '"';
  }
  out +=
      ">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
      "style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'; img-src data:";
  // 'self' does not match file: in every browser.
  out += canvas.loads_pictures ? " 'self' file:" : "";
  out +=
      "\">\n<meta http-equiv=\"x-dns-prefetch-control\" content=\"off\">\n"
      "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n<title>";
  append_clean(out, document.title.empty() ? canvas.surroundings.file_name : document.title,
               TextTarget::kHtml);
  out += "</title>\n<style>\n:root{--area:";
  append_number(out, canvas.area.width);
  out += kPageRules;
  out += canvas.has_cells ? kCellRules : "";
  out += canvas.has_structure ? kStructureRules : "";
  out += canvas.sheet.rules();
  out += "</style>\n</head>\n";
}

}  // namespace relicfs::html
