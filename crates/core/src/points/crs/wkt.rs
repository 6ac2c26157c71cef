//! The well-known text of a coordinate system as a tree. Versions 1 and 2, and Esri's dialect,
//! share one grammar: `KEYWORD["text", 1.5, WORD, CHILD[…]]`.

/// Real definitions nest about six deep. The limit bounds the stack.
const MOST_DEPTH: usize = 32;

pub struct Node<'a> {
    keyword: &'a str,
    /// All of its text, from the keyword to the closing bracket.
    pub source: &'a str,
    /// Its texts without their quotes, and its numbers and bare words.
    values: Vec<&'a str>,
    children: Vec<Node<'a>>,
}

impl<'a> Node<'a> {
    /// Text after the first node is ignored: Esri puts the vertical system there.
    pub fn parse(text: &'a str) -> Option<Self> {
        Self::starting(text.trim_start(), 0)
    }

    fn starting(text: &'a str, depth: usize) -> Option<Self> {
        let (keyword, mut rest) = text.split_once(['[', '('])?;
        let keyword = keyword.trim_end();
        let is_word = |letter: char| letter.is_ascii_alphanumeric() || letter == '_';
        if depth > MOST_DEPTH || !keyword.chars().all(is_word) {
            return None;
        }
        let mut values = Vec::new();
        let mut children = Vec::new();
        loop {
            rest = rest.trim_start();
            let length = if let Some(quoted) = rest.strip_prefix('"') {
                let inside = up_to_closing_quote(quoted)?;
                values.push(inside);
                inside.len() + 2
            } else {
                let end = rest.find(['[', '(', ',', ']', ')'])?;
                if rest[end..].starts_with(['[', '(']) {
                    let child = Self::starting(rest, depth + 1)?;
                    let length = child.source.len();
                    children.push(child);
                    length
                } else {
                    values.push(rest[..end].trim_end());
                    end
                }
            };
            rest = rest[length..].trim_start();
            if let Some(after) = rest.strip_prefix([']', ')']) {
                return Some(Self {
                    keyword,
                    source: &text[..text.len() - after.len()],
                    values,
                    children,
                });
            }
            rest = rest.strip_prefix(',')?;
        }
    }

    pub fn is_any(&self, keywords: &[&str]) -> bool {
        let is_own = |keyword: &&str| self.keyword.eq_ignore_ascii_case(keyword);
        keywords.iter().any(is_own)
    }

    pub fn name(&self) -> &'a str {
        self.values.first().copied().unwrap_or_default()
    }

    /// Those after its name.
    pub fn numbers(&self) -> impl Iterator<Item = f64> {
        let values = self.values.iter().skip(1);
        values.filter_map(|value| value.parse().ok())
    }

    pub fn children(&self, keywords: &[&str]) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(|child| child.is_any(keywords))
    }

    /// Itself, or else the first such node at any depth.
    pub fn find(&self, keywords: &[&str]) -> Option<&Self> {
        if self.is_any(keywords) {
            return Some(self);
        }
        self.children.iter().find_map(|child| child.find(keywords))
    }

    /// The code that it gives itself.
    pub fn epsg_code(&self) -> Option<u16> {
        let mut authorities = self.children(&["AUTHORITY", "ID"]);
        let epsg = authorities.find(|node| node.name().eq_ignore_ascii_case("EPSG"))?;
        epsg.values.get(1)?.parse().ok()
    }
}

/// Two quotes stand for one inside the text.
fn up_to_closing_quote(text: &str) -> Option<&str> {
    let mut end = text.find('"')?;
    while let Some(rest) = text[end..].strip_prefix("\"\"") {
        end += 2 + rest.find('"')?;
    }
    Some(&text[..end])
}
