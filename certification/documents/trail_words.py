"""How the trail's page words what this app records."""

from certification.documents.models.appeal import DECISIONS
from certification.documents.models.issue import STANDINGS
from certification.text import Text

LABELS = {
    "document": Text("Document", "文件"),
    "documents": Text("Documents", "文件"),
    "key": Text("Signing key", "签名密钥"),
    "standing": Text("Status", "状态"),
    "against": Text("Appeal against", "申诉对象"),
    "held_on": Text("Held on", "监督日期"),
    "surveillance_due": Text("Next surveillance due", "下次监督期限"),
}
CODES = {"standing": STANDINGS, "against": DECISIONS}
